/** A client on the kernel's own sockets. It shares no code with the kernel, and can send what no real client would. */
import { spawn } from 'node:child_process';
import { createHmac, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Dealer, Request, Subscriber } from 'zeromq';
import { until } from './waiting';

// Benchmarks use this module too, so it imports nothing that needs the test runner.
const MAIN = join(__dirname, '..', '..', '..', 'dist', 'kernel', 'cli', 'main.js');

/** Sockets in the file system, which no other test can take as it could a port. */
export function newConnection() {
  const folder = mkdtempSync(join(tmpdir(), 'proofbook-'));
  const ports = { shell_port: 1, control_port: 2, iopub_port: 3, stdin_port: 4, hb_port: 5 };
  const info = {
    transport: 'ipc',
    ip: join(folder, 's'),
    key: randomUUID(),
    signature_scheme: 'hmac-sha256',
    ...ports,
  };
  const file = join(folder, 'connection.json');
  writeFileSync(file, JSON.stringify(info));
  return { folder, file, info };
}

export class Client {
  /** All that has come in, on any channel. */
  messages = [];
  session = randomUUID();
  #waiting = new Map();
  #sending = Promise.resolve();

  constructor(info) {
    this.info = info;
    const options = { linger: 0, reconnectInterval: 2 };
    this.sockets = {
      shell: new Dealer(options),
      control: new Dealer(options),
      iopub: new Subscriber(options),
      hb: new Request(options),
    };
    this.sockets.iopub.subscribe();
    for (const [name, socket] of Object.entries(this.sockets))
      socket.connect(`ipc://${info.ip}-${info[`${name}_port`]}`);
    this.welcomed = new Promise((resolve) => (this.onWelcome = resolve));
    for (const channel of ['shell', 'control', 'iopub']) void this.#listen(channel);
  }

  sign(parts, key = this.info.key) {
    return parts.reduce((hmac, part) => hmac.update(part), createHmac('sha256', key)).digest('hex');
  }

  /** The frames of a message, with its id. */
  compose(type, content, { key, metadata = {} } = {}) {
    const id = randomUUID();
    const date = new Date().toISOString();
    const header = { msg_id: id, msg_type: type, session: this.session, username: 'test', version: '5.3', date };
    const parts = [header, {}, metadata, content].map((part) => JSON.stringify(part));
    return { id, frames: ['<IDS|MSG>', this.sign(parts, key), ...parts] };
  }

  send(frames, channel = 'shell') {
    return (this.#sending = this.#sending.then(() => this.sockets[channel].send(frames)));
  }

  /** Resolves when the reply has come and the kernel is idle. `published` fills meanwhile. */
  request(type, content = {}, { channel = 'shell', ...options } = {}) {
    const { id, frames } = this.compose(type, content, options);
    const exchange = { published: [], reply: undefined, idle: false };
    const done = new Promise((resolve, reject) => this.#waiting.set(id, { exchange, resolve, reject }));
    done.catch(() => undefined);
    if (this.sockets[channel].closed) throw new Error('the kernel is gone');
    void this.send(frames, channel);
    return Object.assign(done, { published: exchange.published });
  }

  execute(code, content = {}, options = {}) {
    return this.request('execute_request', { code, silent: false, ...content }, options);
  }

  /** Runs a cell that has to succeed, and returns its text. */
  async run(code, options = {}) {
    const { reply, published } = await this.execute(code, {}, options);
    if (reply.status !== 'ok') throw new Error(reply.traceback?.join('\n') ?? reply.status);
    return published.flatMap(({ content }) => content.data?.['text/plain'] ?? []).join('\n');
  }

  interrupt() {
    return this.request('interrupt_request', {}, { channel: 'control' });
  }

  close() {
    for (const socket of Object.values(this.sockets)) socket.close();
    for (const { reject } of this.#waiting.values()) reject(new Error('the kernel is gone'));
  }

  async #listen(channel) {
    for await (const frames of this.sockets[channel]) {
      const [signature, ...parts] = frames.slice(frames.findIndex((frame) => String(frame) === '<IDS|MSG>') + 1);
      if (String(signature) !== this.sign(parts.slice(0, 4))) throw new Error('the kernel signed a message wrongly');
      const [header, parent, , content] = parts.slice(0, 4).map((part) => JSON.parse(part));
      const message = { channel, type: header.msg_type, parent, content };
      this.messages.push(message);
      if (message.type === 'iopub_welcome') this.onWelcome();
      const { exchange, resolve } = this.#waiting.get(parent.msg_id) ?? {};
      if (!exchange) continue;
      if (channel === 'iopub') exchange.published.push(message);
      else exchange.reply = content;
      exchange.idle ||= content.execution_state === 'idle';
      if (exchange.reply && exchange.idle) resolve(exchange);
    }
  }
}

export const kernelCommand = (file) => [process.execPath, MAIN, 'kernel', file];

/** `argv` gives the command line for a connection file. */
export async function startKernel({ argv = kernelCommand, env = {} } = {}) {
  const { folder, file, info } = newConnection();
  const [program, ...args] = argv(file);
  const child = spawn(program, args, {
    cwd: folder,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const exited = once(child, 'exit');
  const client = new Client(info);
  // Its last messages may still be on their way.
  void exited.then(() => setTimeout(() => client.close(), 1000));
  await Promise.race([client.welcomed, exited.then(() => Promise.reject(new Error('the kernel did not start')))]);

  async function stop() {
    client.close();
    child.kill();
    await exited;
    rmSync(folder, { recursive: true, force: true });
  }

  return { client, child, exited, folder, info, stop };
}

/** Waits until the kernel has published a message of this type for the request. */
export const publishes = (request, type) => until(() => request.published.find((message) => message.type === type));
