import fc from 'fast-check';

const DECLARATIONS = `SORT S, T:U
SORT M:S, T
TYPE A:S
TYPE B:T
TYPE F(U):S
TYPE G(S U):U
TYPE R(U U)`;

const SORTS = ['S', 'T', 'U', 'M'];
const IN_S = new Set(['S', 'M']);

/** A well-sorted formula, made from a stream of choices. */
function formulaFrom(next, withEquality) {
  const pick = (items) => items[next() % items.length];
  const term = (scope, depth, inS = false) => {
    const variables = scope.filter(([, sort]) => !inS || IN_S.has(sort)).map(([name]) => name);
    const choice = next() % 8;
    if (depth && choice === 7) return `F(${term(scope, depth - 1)})`;
    if (depth && choice === 6 && !inS) return `G(${term(scope, 0, true)} ${term(scope, 0)})`;
    return pick([...variables, ...variables, 'A', ...(inS ? [] : ['B'])]);
  };
  const formula = (scope, depth) => {
    const choice = depth ? next() % 10 : 0;
    if (choice < 2) {
      const [s, t] = [term(scope, 1), term(scope, 1)];
      return pick([
        `P(${s})`,
        `P(${s})`,
        `Q(${s})`,
        `R(${s} ${t})`,
        'Z',
        ...(withEquality ? [`${s} = ${t}`, `${s} := ${t}`] : []),
      ]);
    }
    if (choice < 4) return `NOT ${formula(scope, depth - 1)}`;
    if (choice < 8)
      return `(${formula(scope, depth - 1)} ${pick(['AND', 'OR', 'OR', 'IMPL', ':IMPL', 'EQV'])} ${formula(scope, depth - 1)})`;
    const bound = [`X${scope.length}`, pick(SORTS)];
    return `(${choice === 8 ? 'ALL' : 'EX'} ${bound.join(':')} ${formula([...scope, bound], depth - 1)})`;
  };
  const outer = [
    ['X', pick(SORTS)],
    ['Y', pick(SORTS)],
  ].slice(0, next() % 3);
  return outer.map((bound) => `ALL ${bound.join(':')} `).join('') + formula(outer, 3);
}

/** PLL problems with sorts, attributes, marks and equality. About half are theorems. */
export const sortedProblems = fc.infiniteStream(fc.noBias(fc.nat(9999))).map((stream) => {
  const next = () => stream.next().value;
  const withEquality = next() % 3 === 0;
  const attributes = ['SYMMETRIC(R)', 'REFLEXIVE(R)', 'IRREFLEXIVE(R)'].filter(() => next() % 5 === 0);
  const axioms = Array.from({ length: 1 + (next() % 4) }, () => formulaFrom(next, withEquality));
  return ['AXIOMS', DECLARATIONS, ...attributes, ...axioms, 'THEOREMS', formulaFrom(next, withEquality)].join('\n');
});
