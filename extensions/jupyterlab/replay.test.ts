import { describe, expect, it } from 'vitest';
import { ALGORITHM_NAMES } from '../../kernel/transform/algorithms';
import { SUBGROUP } from '../../tests/jupyter/testing/cells';
import { openSession } from '../../tests/support/session';
import { extension } from '.';
import { REPLAY_TYPE } from './frames';

async function replayOf(code, session = openSession(extension)) {
  const { outputs, failure, text } = await session.attempt(code);
  expect(failure).toBeUndefined();
  const output = outputs.findLast((each) => REPLAY_TYPE in each);
  return { ...output[REPLAY_TYPE], output, text };
}

const hasGraph = ({ graph }) => graph.some((bundle) => bundle['text/vnd.mermaid']);
const isOpen = ({ proof }) => proof['text/html'].includes('<b>open</b>');

describe('replay', () => {
  it.each(ALGORITHM_NAMES)('goes from the open line with its graph to a closed proof, using %s', async (algorithm) => {
    const { frames, steps } = await replayOf(`${SUBGROUP}\nreplay using ${algorithm}`);
    expect(frames.map(({ step }) => step)).toEqual([...Array(steps + 1).keys()]);
    for (const frame of frames) expect([isOpen(frame), hasGraph(frame)]).toEqual(Array(2).fill(frame.step < steps));
  });

  it('shows in each frame the table that step shows', async () => {
    const session = openSession(extension);
    const { frames } = await replayOf(`${SUBGROUP}\nreplay`, session);
    await session.run('start');
    for (const { proof } of frames.slice(1))
      expect((await session.attempt('step')).outputs[0]['text/html']).toContain(proof['text/html']);
  });

  it('lists the steps for front ends that lack the extension', async () => {
    const { output } = await replayOf(`${SUBGROUP}\nreplay`);
    expect(output['text/plain']).toMatch(/^2 +TE⇒ on L5 +L6 +a ∈ S +Hyp$/m);
    expect(output['text/html']).toContain('TE⇒ on L5');
    expect(output['text/latex']).toContain('longtable');
  });

  it("repeats the user's own moves first, and leaves that transformation where it was", async () => {
    const session = openSession(extension);
    const rules = await session.run(`${SUBGROUP}\nstart\napply TE∀ L4\napply TI∀ L1`).then(() => session.run('rules'));
    const { frames } = await replayOf('replay', session);
    expect(frames[2].caption['text/html']).toContain('TI∀ on L1');
    expect(isOpen(frames.at(-1))).toBe(false);
    expect(await session.run('rules')).toBe(rules);
    expect((await replayOf('replay using direct', session)).frames[2].caption['text/html']).toContain('TE⇒ on L5');
  });

  it('shows a long transformation in parts that leave out no step', async () => {
    const session = openSession(extension);
    const atoms = Array.from({ length: 35 }, (_, i) => `P${i}`);
    await session.run(`set timeout 600\ntheorem: ${atoms.join(' ⇒ ')} ⇒ ${atoms.join(' ∧ ')}`);
    const parts = [await replayOf('replay', session)];
    for (let next; (next = /`(replay from \d+)`/.exec(parts.at(-1).text));)
      parts.push(await replayOf(next[1], session));
    expect(parts.length).toBeGreaterThan(1);
    expect(parts.flatMap(({ frames }) => frames.map(({ step }) => step))).toEqual([
      ...Array(parts[0].steps + 1).keys(),
    ]);
    for (const { output } of parts) expect(JSON.stringify(output).length).toBeLessThan(1_500_000);
  });

  it('refuses a step that there is not, and a claim that does not follow', async () => {
    const { refused } = openSession(extension);
    expect(await refused(`${SUBGROUP}\nreplay from 99`)).toMatch(/no such step[^]*\^\^[^]*from 0 to \d/);
    expect(await refused('theorem: P\nreplay')).toContain('has no refutation');
  });

  it("keeps a user's names as text", async () => {
    const { output } = await replayOf(`axiom '<img>': '<img>'('"]')\ntheorem: ∃x. '<img>'(x)\nreplay`);
    expect(JSON.stringify([output[REPLAY_TYPE], output['text/html']])).not.toContain('<img');
  });
});
