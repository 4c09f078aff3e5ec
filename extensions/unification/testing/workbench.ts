/** Runs cells, and compares their answers modulo renaming and the theory. */
import { expect } from 'vitest';
import { Budget } from '../../../kernel/logic/budget';
import { parseTerm } from '../../../kernel/syntax/formula-reader';
import { openSession } from '../../../tests/support/session';
import { extension } from '..';
import { generalises } from '../modulo/matching';
import { Rewriter } from '../rewriting/rewriter';
import { theoryOf } from '../theory/from-session';
import { declared } from '../theory/theory';

/** The substitutions in a listing, each as the text between its braces. */
export const answersIn = (text) => [...text.matchAll(/^\d+ +\{(.*?)\}/gm)].map((found) => found[1]);

/** A session in which `declarations` have been run. */
export async function workbench(declarations = '') {
  const opened = openSession(extension);
  await opened.run(`set timeout 120\n${declarations}`);

  /** Reads `x ↦ a, y ↦ f(b)`; `:=` does as well. */
  function bindings(text) {
    const { state } = opened.session;
    const names = declared(theoryOf(state), 'variable').map(({ name }) => name);
    const isVariable = (name) => /^[u-z][\d']*$/.test(name) || names.includes(name);
    const parts = text.split(/(?:^|, *)([^\s,()]+) *(?:↦|:=)/).slice(1);
    const read = (term) => parseTerm(term, state.notation, { isVariable });
    return new Map(parts.flatMap((name, i) => (i % 2 ? [] : [[read(name), read(parts[i + 1])]])));
  }

  /** Whether two answers are instances of each other, on the variables in a text such as `x y z`. */
  function equivalent(first, second, variables) {
    const theory = theoryOf(opened.session.state);
    const budget = new Budget(10);
    const rewriter = new Rewriter(theory.rules, theory.laws, budget);
    const names = variables.split(' ').map((name) => bindings(`${name} := ${name}`).keys().next().value);
    const [left, right] = [first, second]
      .map(bindings)
      .map((bound) => names.map((x) => rewriter.normalForm(bound.get(x) ?? x)));
    return generalises(left, right, theory.laws, budget) && generalises(right, left, theory.laws, budget);
  }

  const answers = async (question) => answersIn(await opened.run(question));

  /** The question has just these answers, in any order. Returns its output. */
  async function expectAnswers(question, variables, expected) {
    const text = await opened.run(question);
    const found = answersIn(text);
    const missing = expected.filter((one) => !found.some((other) => equivalent(one, other, variables)));
    expect(missing, text).toEqual([]);
    expect(found, text).toHaveLength(expected.length);
    return text;
  }

  return { ...opened, bindings, equivalent, answers, expectAnswers };
}
