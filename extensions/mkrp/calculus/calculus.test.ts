import { expect, test } from 'vitest';
import { Budget } from '../../../kernel/logic/budget';
import { wholeOf } from '../../../kernel/syntax/source';
import { taskOf } from '../construct/task';
import { isHornRenamable } from '../graph/refinement';
import { readPll } from '../pll/reader';
import { pll } from '../testing/sessions';
import { protocolClause } from '../views/clauses';
import { Calculus } from './calculus';
import { generalizingResolvent, replacementFactor, replacementResolvent, subsumes } from './subsumption';

function clausesOf(...lines) {
  const { problem, entries } = readPll(wholeOf({ name: 'test', text: pll(lines.join('\n')) }), 'test');
  const sorts = entries.filter(({ kind }) => kind === 'sort').map(({ name }) => name);
  const [{ clauses, sorting }] = taskOf(problem, sorts, 'NIL', new Budget()).parts;
  return [new Calculus(sorting.signature, new Budget()), ...clauses];
}

const first = (clause) => ({ clause, literal: 0 });
const text = (clause) => clause && protocolClause(clause.literals);

test('two variables have a unifier for each maximal common subsort', () => {
  const [calculus, one, other] = clausesOf('SORT C,D:A,B', 'SORT E:C', 'ALL X:A P(X) OR Q(X)', 'ALL Y:B NOT P(Y)');
  expect(calculus.allResolvents(first(one), first(other)).map(text)).toEqual(['ALL X:C + Q(X)', 'ALL X:D + Q(X)']);
});

test('a variable takes no term of a higher sort', () => {
  const [calculus, one, other] = clausesOf('SORT A:B', 'TYPE K:B', 'ALL X:A P(X)', 'NOT P(K)');
  expect(calculus.allResolvents(first(one), first(other))).toEqual([]);
});

test('paramodulation weakens a variable to fit the position, and inserts no term that cannot fit', () => {
  const declarations = ['SORT A:B', 'TYPE K:A', 'TYPE L:B', 'TYPE F(A):B'];
  const [calculus, into, general, ground] = clausesOf(...declarations, 'P(F(K))', 'ALL X:B K = X', 'K = L');
  expect(calculus.paramodulants(first(into), [0, 0], first(general), 0).map(text)).toEqual(['ALL X:A + P(F(X))']);
  expect(calculus.paramodulants(first(into), [0, 0], first(ground), 0)).toEqual([]);
});

test('subsumption needs one matcher for all the literals', () => {
  const [calculus, general, ...candidates] = clausesOf(
    'ALL U,V P(U B) OR Q(U V)',
    'ALL X,Y P(X Y) OR Q(Y A)',
    'ALL Z P(Z B) OR P(A B) OR Q(A B)',
  );
  expect(candidates.map((candidate) => subsumes(calculus, general, candidate))).toEqual([false, true]);
});

test('the replacement rules give the results of the report', () => {
  expect(text(replacementFactor(...clausesOf('ALL X P(X) OR P(A) OR P(B)')))).toBe('+ P(A) + P(B)');
  expect(text(replacementFactor(...clausesOf('ALL X P(A X) OR P(X A)')))).toBeUndefined();
  expect(text(replacementResolvent(...clausesOf('NOT P(A) OR Q(B)', 'P(A) OR Q(B)')))).toBe('+ Q(B)');
  expect(text(generalizingResolvent(...clausesOf('ALL Y NOT P(A) OR Q(Y)', 'ALL X P(A) OR NOT P(X)')))).toBe(
    'ALL X:ANY Y:ANY + Q(X) - P(Y)',
  );
});

test('attributes act when literals are compared', () => {
  const [calculus, double, tautology] = clausesOf(
    'SYMMETRIC(R)',
    'IRREFLEXIVE(R)',
    'R(A B) OR R(B A) OR R(C C)',
    'R(A B) OR NOT R(B A)',
  );
  expect(text(calculus.tidied(double))).toBe('+ R(A B)');
  expect(calculus.tautologyIn(tautology.literals)).toEqual([0, 1]);
});

test('a set is Horn-renamable if negating some predicates makes it Horn', () => {
  const renamable = (...lines) =>
    isHornRenamable(
      clausesOf(...lines)
        .slice(1)
        .map(({ literals }) => literals),
    );
  expect(renamable('P OR Q', 'NOT P OR NOT Q OR R')).toBe(true);
  expect(renamable('P OR Q', 'NOT P OR Q', 'P OR NOT Q', 'NOT P OR NOT Q')).toBe(false);
});
