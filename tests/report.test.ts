/** The proofs that Meier's report prints, up to the order and labels of lines and the names of new constants. */
import { describe, expect, it } from 'vitest';
import { Budget } from '../kernel/logic/budget';
import { currentStepping } from '../kernel/session/commands/stepping';
import { currentProof } from '../kernel/session/results';
import { Printer } from '../kernel/syntax/printer';
import { resume } from '../kernel/transform/stepping';
import { generalizedProof } from '../kernel/views/generalized-proof';
import { openSession } from './support/session';

const STANDARD = `problem standard
  axiom neutral:   ∀u. u ∘ e = u
  axiom inverse:   ∀w. w⁻¹ ∘ w = e
  axiom criterion: ∀x y z. x ∈ S ∧ (y ∈ S ∧ y⁻¹ ∘ x = z) ⇒ z ∈ S
  theorem:         ∀v. v ∈ S ⇒ v⁻¹ ∈ S
`;
const SUBSET = `problem subset
  axiom L1: U ⊂ F
  axiom L2: a ∈ U
  axiom L3: ∀S1 S2. S1 ⊂ S2 ⇔ ∀x. x ∈ S1 ⇒ x ∈ S2
  theorem: a ∈ F
`;
const DISJUNCTION = 'problem p\n  axiom L1: ¬A\n  axiom L2: A ∨ B\n  theorem: B\n';
const CONTRA_LINKS =
  'problem p\n  axiom L1: A ⇒ B\n  axiom L2: ¬A ⇒ B\n  axiom L3: D ⇒ C\n  axiom L4: ¬D ⇒ C\n  theorem: B ∧ C\n';

const printer = new Printer();

/** Each line with the formulas that it cites in place of their labels. */
function unlabelled(lines) {
  const text = (index) => printer.formula(lines[index].formula);
  const cited = ({ rule, from }) =>
    rule === 'Open' ? [] : rule === 'Contradiction' ? from.map(text).sort() : from.map(text);
  return lines.map((line, index) => [text(index), line.rule, ...cited(line)].join(' | ')).sort();
}

async function proofAfter(code) {
  const { run, session } = openSession();
  await run(code);
  return unlabelled(currentProof(session.state).lines);
}

async function openProofAfter(code) {
  const { run, session } = openSession();
  await run(code);
  const { work, root } = resume(currentStepping(session.state), new Budget());
  return unlabelled(generalizedProof(work, root).lines).filter((line) => !line.includes('| Hyp'));
}

const typed = (lines) => `proof\n${lines.trim().replace(/^\s*/gm, '  ')}\n`;

async function expectPrinted(problem, commands, printed) {
  expect(await proofAfter(problem + commands)).toEqual(await proofAfter(problem + typed(printed)));
}

describe('the literal algorithm', () => {
  it('example 3.2.1', () =>
    expectPrinted(
      'problem p\n  axiom L1: A ∧ C\n  axiom L2: C ⇒ B\n  theorem: A ∧ B\n',
      'transform using literal',
      `L6 A by ∧E_L L1
       L7 C by ∧E_R L1
       L9 B by ⇒E L7 L2
       L3 A ∧ B by ∧I L6 L9`,
    ));

  it('example 3.3.3', () =>
    expectPrinted(
      'problem p\n  axiom L1: ∀w. ∃x. P(w, x)\n  axiom L2: ∃y. ∀z. ¬P(y, z)\n',
      'transform using literal',
      `L3 ∀z. ¬P(a, z) by Hyp
       L5 ∃x. P(a, x) by ∀E L1
       L6 P(a, b) by Hyp
       L8 ¬P(a, b) by ∀E L3
       L7 ⊥ by Contradiction L8 L6
       L4 ⊥ by Choice L5 L6 L7
       Conc ⊥ by Choice L2 L3 L4`,
    ));

  it('example 3.4.3', () =>
    expectPrinted(
      STANDARD,
      'transform using literal',
      `L10 a ∈ S by Hyp
       L6  a⁻¹ ∘ e = a⁻¹ by ∀E neutral
       L7  a⁻¹ ∘ a = e by ∀E inverse
       L8  a ∈ S ∧ (a ∈ S ∧ a⁻¹ ∘ a = e) ⇒ e ∈ S by ∀E criterion
       L11 a ∈ S ∧ a⁻¹ ∘ a = e by ∧I L10 L7
       L12 a ∈ S ∧ (a ∈ S ∧ a⁻¹ ∘ a = e) by ∧I L10 L11
       L13 e ∈ S by ⇒E L12 L8
       L9  e ∈ S ∧ (a ∈ S ∧ a⁻¹ ∘ e = a⁻¹) ⇒ a⁻¹ ∈ S by ∀E criterion
       L14 a ∈ S ∧ a⁻¹ ∘ e = a⁻¹ by ∧I L10 L6
       L15 e ∈ S ∧ (a ∈ S ∧ a⁻¹ ∘ e = a⁻¹) by ∧I L13 L14
       L16 a⁻¹ ∈ S by ⇒E L15 L9
       L5  a ∈ S ⇒ a⁻¹ ∈ S by ⇒I L10 L16
       L4  ∀v. v ∈ S ⇒ v⁻¹ ∈ S by ∀I L5`,
    ));
});

describe('section 3.5', () => {
  it('TM∨left gives the good proof', () =>
    expectPrinted(DISJUNCTION, 'start\napply TM∨left L2\nfinish using literal', 'L3 B by ∨E_L L2 L1'));

  it('TMCases gives the bad one', () =>
    expectPrinted(
      DISJUNCTION,
      'transform using standard',
      `L4 A by Hyp
       L5 ⊥ by Contradiction L4 L1
       L6 B by Indirect L5
       L7 B by Hyp
       L3 B by Cases L2 L4 L6 L7 L7`,
    ));

  it('TM∨right is refused', async () => {
    expect(await openSession().refused(`${DISJUNCTION}start\napply TM∨right L2`)).toContain(
      'would have to prove ¬B still uses the open line',
    );
  });

  it('the standard rules give the bad part of the standard example', async () => {
    const [antecedent, inner, goal] = ['a ∈ S ∧ a ∈ S ∧ a⁻¹ ∘ a = e', 'a ∈ S ∧ a⁻¹ ∘ a = e', 'a⁻¹ ∈ S'];
    expect(await proofAfter(`${STANDARD}transform using standard`)).toEqual(
      expect.arrayContaining([
        `¬(${antecedent}) ∨ e ∈ S | Taut | ${antecedent} ⇒ e ∈ S`,
        `a ∉ S ∨ ¬(${inner}) | Taut | ¬(${antecedent})`,
        `a ∉ S ∨ a⁻¹ ∘ a ≠ e | Taut | ¬(${inner})`,
        '⊥ | Contradiction | a ∈ S | a ∉ S',
        '⊥ | Contradiction | a⁻¹ ∘ a = e | a⁻¹ ∘ a ≠ e',
        `${goal} | Indirect | ⊥`,
        `${goal} | Cases | a ∉ S ∨ a⁻¹ ∘ a ≠ e | a ∉ S | ${goal} | a⁻¹ ∘ a ≠ e | ${goal}`,
        `${goal} | Cases | a ∉ S ∨ ¬(${inner}) | a ∉ S | ${goal} | ¬(${inner}) | ${goal}`,
        'e ∈ S | Hyp',
      ]),
    );
  });
});

describe('abstraction', () => {
  const START = `L4 U ⊂ F ⇔ ∀x. x ∈ U ⇒ x ∈ F by ∀E L3
    L5 U ⊂ F ⇒ ∀x. x ∈ U ⇒ x ∈ F by ⇔E L4`;
  const FIGURE_4_4 = `${START}
    L6 ∀x. x ∈ U ⇒ x ∈ F by ⇒E L5 L1
    L7 a ∈ U ⇒ a ∈ F by ∀E L6
    L8 a ∈ F by ⇒E L7 L2`;
  const FIGURE_4_5 = 'L8 a ∈ F by L3 L1 L2';
  const FIGURE_4_6 = `${START}
    L6  ¬(U ⊂ F) ∨ ∀x. x ∈ U ⇒ x ∈ F by Taut L5
    L7  ¬(U ⊂ F) by Hyp
    L8  ⊥ by Contradiction L7 L1
    L9  a ∈ F by Indirect L8
    L10 ∀x. x ∈ U ⇒ x ∈ F by Hyp
    L11 a ∈ U ⇒ a ∈ F by ∀E L10
    L12 a ∉ U ∨ a ∈ F by Taut L11
    L13 a ∉ U by Hyp
    L14 ⊥ by Contradiction L13 L2
    L15 a ∈ F by Indirect L14
    L16 a ∈ F by Hyp
    L17 a ∈ F by Cases L12 L13 L15 L16 L16
    L18 a ∈ F by Cases L6 L7 L9 L10 L17`;

  it('figure 4.4 abstracts forward to figure 4.5', () =>
    expectPrinted(SUBSET, `${typed(FIGURE_4_4)}abstract forward`, FIGURE_4_5));
  it('figure 4.5 expands to figure 4.4', () => expectPrinted(SUBSET, `${typed(FIGURE_4_5)}expand`, FIGURE_4_4));
  it('figure 4.6 abstracts backward to figure 4.5', () =>
    expectPrinted(SUBSET, `${typed(FIGURE_4_6)}abstract backward`, FIGURE_4_5));
  it('the search itself finds figure 4.5', () => expectPrinted(SUBSET, 'prove', FIGURE_4_5));

  it('forward abstraction leaves the cases of figure 4.6', async () => {
    expect(
      (await proofAfter(`${SUBSET}${typed(FIGURE_4_6)}abstract forward`)).filter((line) => line.includes('| Cases')),
    ).toHaveLength(2);
  });

  it('example 4.2.1', () =>
    expectPrinted(
      STANDARD,
      'transform using literal\nabstract',
      `L10 a ∈ S by Hyp
       L6  a⁻¹ ∘ e = a⁻¹ by ∀E neutral
       L7  a⁻¹ ∘ a = e by ∀E inverse
       L13 e ∈ S by criterion L10 L10 L7
       L16 a⁻¹ ∈ S by criterion L13 L10 L6
       L5  a ∈ S ⇒ a⁻¹ ∈ S by ⇒I L10 L16
       L4  ∀v. v ∈ S ⇒ v⁻¹ ∈ S by ∀I L5`,
    ));
});

describe('the UCS-based algorithm', () => {
  it('example 6.1.3', () =>
    expectPrinted(
      STANDARD,
      'transform using ucs',
      `L6  a ∈ S by Hyp
       L8  a⁻¹ ∘ e = a⁻¹ by ∀E neutral
       L9  a⁻¹ ∘ a = e by ∀E inverse
       L10 a⁻¹ ∉ S by Hyp
       L12 e ∈ S by criterion L6 L6 L9
       L13 a⁻¹ ∈ S by criterion L12 L6 L8
       L11 ⊥ by Contradiction L10 L13
       L7  a⁻¹ ∈ S by IP₂ L10 L11
       L5  a ∈ S ⇒ a⁻¹ ∈ S by ⇒I L6 L7
       L4  ∀v. v ∈ S ⇒ v⁻¹ ∈ S by ∀I L5`,
    ));

  it('example 6.2.3', async () => {
    expect(await openProofAfter(`${STANDARD}start\nfinish using gc`)).toEqual(
      [
        'a⁻¹ ∘ e = a⁻¹ | ForallE | ∀u. u ∘ e = u',
        'a⁻¹ ∘ a = e | ForallE | ∀w. w⁻¹ ∘ w = e',
        'a⁻¹ ∈ S | Open',
        'a ∈ S ⇒ a⁻¹ ∈ S | ImpI | a ∈ S | a⁻¹ ∈ S',
        '∀v. v ∈ S ⇒ v⁻¹ ∈ S | ForallI | a ∈ S ⇒ a⁻¹ ∈ S',
      ].sort(),
    );
  });

  it('example 6.3.2, by liquidation', async () => {
    expect(await openProofAfter(`${CONTRA_LINKS}start using liquidation-direct\nstep 2`)).toEqual(
      [
        '¬A ∨ B | Taut | A ⇒ B',
        'B ∧ C | Open',
        'B ∧ C | Open',
        'B ∧ C | Cases | ¬A ∨ B | ¬A | B ∧ C | B | B ∧ C',
      ].sort(),
    );
  });

  it('example 6.3.2, by separation', async () => {
    expect(await openProofAfter(`${CONTRA_LINKS}start using separation-direct\nstep`)).toEqual(
      ['B | Open', 'C | Open', 'B ∧ C | AndI | B | C'].sort(),
    );
  });

  it.each(['separation-symmetric', 'liquidation-symmetric'])('example 6.3.3, by %s', async (strategy) => {
    expect(await openProofAfter(`${CONTRA_LINKS}start using ${strategy}\nstep`)).toEqual(
      ['B ∨ ¬B | TND', 'B ∧ C | Open', 'B ∧ C | Open', 'B ∧ C | Cases | B ∨ ¬B | B | B ∧ C | ¬B | B ∧ C'].sort(),
    );
  });
});

it('our algorithm proves the standard example directly, in 10 lines with 2 assertion steps', async () => {
  expect(await openSession().run(`${STANDARD}prove`)).toContain(
    'A direct proof of 10 lines, with 2 assertion steps, checked.',
  );
});

it('stepping to the end gives the proof of the automatic run', async () => {
  for (const algorithm of ['direct', 'ucs', 'literal'])
    expect(await proofAfter(`${CONTRA_LINKS}start using ${algorithm}\nstep\nstep 2\nundo\nfinish`)).toEqual(
      await proofAfter(`${CONTRA_LINKS}transform using ${algorithm}`),
    );
});
