import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { pigeonhole, SUBGROUP } from './testing/cells';
import { publishes, startKernel } from './testing/client';
import { LONG_COMMANDS } from './testing/long-commands';
import { until } from './testing/waiting';

let kernel, client;

beforeAll(async () => {
  ({ client } = kernel = await startKernel());
  await client.run(`${pigeonhole()}\n${SUBGROUP}`);
});
afterAll(() => kernel.stop());

const ENDLESS = 'prove pigeons timeout 600';
const replyTo = async (type, content) => (await client.request(type, content)).reply;
const expectProof = async () => expect(await client.run('prove subgroup')).toContain('Proved.');

describe('messages', () => {
  it('surrounds every request with busy and idle, on both channels', async () => {
    for (const channel of ['shell', 'control']) {
      const { reply, published } = await client.request('kernel_info_request', {}, { channel });
      expect(reply).toMatchObject({ status: 'ok', language_info: { mimetype: 'text/x-proofbook' } });
      expect(published.map(({ content }) => content.execution_state)).toEqual(['busy', 'idle']);
    }
  });

  it('drops a message that is wrongly signed, unsigned or altered', async () => {
    const forged = () => client.compose('execute_request', { code: 'problem forged' });
    const messages = [client.compose('shutdown_request', {}, { key: 'wrong' }), forged(), forged()];
    messages[1].frames[1] = '';
    messages[2].frames[5] = JSON.stringify({ code: 'problem forged_too' });
    for (const channel of ['shell', 'control']) for (const { frames } of messages) await client.send(frames, channel);
    await client.request('kernel_info_request', {}, { channel: 'control' });
    expect(await client.run('problems')).not.toContain('forged');
    expect(client.messages.filter(({ parent }) => messages.some(({ id }) => id === parent.msg_id))).toEqual([]);
  });

  it('takes no harm from malformed frames', async () => {
    const signed = (...parts) => ['<IDS|MSG>', client.sign(parts), ...parts];
    const header = JSON.stringify({ msg_type: 'execute_request' });
    const malformed = [
      [''],
      ['<IDS|MSG>'],
      [Buffer.from([255, 254, 0])],
      signed(header, '{}', '{}'),
      signed('{', '{}', '{}', '{}'),
      signed('null', '{}', '{}', '{}'),
      signed('{"msg_type": 1}', '{}', '{}', '{}'),
      signed(header, '{}', '{}', '[]'),
      signed(header, 'null', 'null', '{}'),
      signed(`{"msg_type": "kernel_info_request", "deep": ${'['.repeat(1e5)}${']'.repeat(1e5)}}`, '{}', '{}', '{}'),
      client.compose('no_such_request', {}).frames,
    ];
    for (const channel of ['shell', 'control']) for (const frames of malformed) await client.send(frames, channel);
    await expectProof();
  });

  it('answers requests whose fields have the wrong types', async () => {
    const types = ['execute', 'complete', 'inspect', 'is_complete', 'history', 'comm_info'];
    const names = ['code', 'cursor_pos', 'silent', 'hist_access_type', 'n', 'start', 'stop', 'pattern', 'unique'];
    const value = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom('search', 'range', 'prov', { toString: 1 }));
    const requests = fc.tuple(fc.constantFrom(...types), fc.dictionary(fc.constantFrom(...names), value));
    for (const [type, content] of fc.sample(requests, { seed: 1, numRuns: 150 }))
      expect(await replyTo(`${type}_request`, { ...content, stop_on_error: false })).toHaveProperty('status');
    await expectProof();
  });

  it('publishes nothing for a silent cell, and does not count it', async () => {
    const before = (await client.execute('')).reply.execution_count;
    const { reply, published } = await client.execute('help', { silent: true });
    expect(reply.execution_count).toBe(before);
    expect(published.map(({ type }) => type)).toEqual(['status', 'status']);
  });

  it('aborts the cells that wait behind one that is stopped', async () => {
    const [first, second] = [client.execute(ENDLESS), client.execute('problem never')];
    await publishes(first, 'execute_input');
    await client.interrupt();
    expect([(await first).reply.status, (await second).reply.status]).toEqual(['error', 'aborted']);
    expect(await client.run('problems')).not.toContain('never');
  });

  it('keeps a history', async () => {
    for (const code of ['help set', 'help show', 'help set']) await client.run(code);
    const history = async (content) => (await replyTo('history_request', content)).history.map((entry) => entry[2]);
    expect(await history({ hist_access_type: 'tail', n: 2 })).toEqual(['help show', 'help set']);
    expect(await history({ hist_access_type: 'search', pattern: 'help s*', unique: true })).toEqual([
      'help show',
      'help set',
    ]);
  });

  it('has no comms, and closes one that is opened', async () => {
    expect(await replyTo('comm_info_request')).toEqual({ status: 'ok', comms: {} });
    const closed = await publishes(client.request('comm_open', { comm_id: 'c', target_name: 't' }), 'comm_close');
    expect(closed.content.comm_id).toBe('c');
  });
});

describe('positions count code points', () => {
  it.each([
    ['axiom 𝐚𝐛 = 𝐜 ∧ \\forall', 15, 22, '∀'],
    ['# 𝐚𝐚\ntheore # 𝐚', 5, 11, 'theorem'],
    ['prove', 0, 0, 'axiom'],
    ['\nprove', 0, 0, 'axiom'],
  ])('in completing %j', async (code, start, cursor, match) => {
    const reply = await replyTo('complete_request', { code, cursor_pos: cursor });
    expect(reply).toMatchObject({ cursor_start: start, cursor_end: cursor, matches: expect.arrayContaining([match]) });
  });

  it('in inspecting', async () => {
    const { data } = await replyTo('inspect_request', { code: '# 𝐚𝐚𝐚𝐚𝐚𝐚𝐚𝐚\nclauses', cursor_pos: 12 });
    expect(data['text/plain']).toContain('clause normal form');
  });
});

describe('during a search', () => {
  it('shows progress in one display, and answers the heartbeat and the control channel', async () => {
    const search = client.execute(ENDLESS);
    const ofType = (wanted) => search.published.filter(({ type }) => type === wanted);
    await until(() => ofType('update_display_data').length >= 2);
    await client.sockets.hb.send('ping');
    expect(String(await client.sockets.hb.receive())).toBe('ping');
    await client.interrupt();
    await search;
    const [display, ...others] = ofType('display_data');
    expect(others).toEqual([]);
    expect(display.content.data['text/plain']).toMatch(/^\d+ s: \S/);
    for (const { content } of ofType('update_display_data'))
      expect(content.transient).toEqual(display.content.transient);
    expect(ofType('update_display_data').at(-1).content.data).toEqual({ 'text/plain': '' });
  });

  it('shows progress for every kind of search', async () => {
    const search = client.execute(`set timeout 600\n${LONG_COMMANDS.completion}`);
    expect((await publishes(search, 'display_data')).content.data['text/plain']).toMatch(/^\d+ s: \S/);
    await client.interrupt();
    await search;
  });

  it('puts the result in the place of the progress', async () => {
    const { published } = await client.execute('prove pigeons timeout 2');
    expect(published.filter(({ type }) => type === 'display_data')).toHaveLength(1);
    expect(published.findLast(({ content }) => content.data).content.data['text/plain']).toContain('No answer');
  });

  it.each([
    ['a message', () => client.interrupt()],
    ['SIGINT', () => kernel.child.kill('SIGINT')],
  ])('stops on %s, again and again, and keeps the session', async (_, stop) => {
    await expectProof();
    for (let round = 0; round < 2; round++) {
      const search = client.execute(`problem lost\n${ENDLESS}`);
      await publishes(search, 'execute_input');
      await stop();
      expect((await search).reply).toMatchObject({ status: 'error', ename: 'Stopped' });
      expect(await client.run('show proof')).toContain('criterion');
      expect(await client.run('problems')).not.toContain('lost');
    }
  });

  it('does not hold a Stop that came while idle against the next cell', async () => {
    await client.interrupt();
    await expectProof();
  });

  it('ends at the memory limit with a message, and lives on', async () => {
    const search = await client.execute(`set memory 40\n${ENDLESS}\nset memory 1024`);
    expect(JSON.stringify(search.published)).toContain('memory limit of 40 MB');
    await expectProof();
  });
});
