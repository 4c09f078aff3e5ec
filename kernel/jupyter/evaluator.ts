/** The main thread's side of the worker. A worker that dies or does not stop is replaced, with the last good state. */
import { Worker } from 'node:worker_threads';
import type { Failure } from '../session/session';
import { killProgram, RunningPrograms, WORKER_LIMITS } from './processes';
import type { CellEvent, Requests, WorkerEvent, WorkerSetup } from './worker-protocol';

/** Work that does not poll its budget gets this long after Stop. */
const MILLISECONDS_TO_STOP = 600;
const KEPT = 'The session is as it was before this cell.';

/** The worker was lost during a request. */
export class WorkerLost extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

interface Pending {
  resolve(answer: unknown): void;
  reject(error: WorkerLost): void;
  onEvent?(event: CellEvent): void;
  deadline?: NodeJS.Timeout;
}

export class Evaluator {
  private readonly setup = {
    interrupt: new Int32Array(new SharedArrayBuffer(4)),
    pieces: new Map<string, Uint8Array>(),
  } satisfies WorkerSetup;
  private readonly programs = new RunningPrograms();
  private worker: Worker | undefined;
  private pending: Pending | undefined;

  /** `entry` is the script that calls `serve`. */
  constructor(private readonly entry: string) {
    this.worker = this.spawn();
  }

  /** One request at a time. */
  ask<K extends keyof Requests>(
    type: K,
    request: Requests[K]['ask'],
    onEvent?: (event: CellEvent) => void,
  ): Promise<Requests[K]['answer']> {
    Atomics.store(this.setup.interrupt, 0, 0);
    return new Promise((resolve, reject) => {
      this.pending = { resolve: resolve as Pending['resolve'], reject, onEvent };
      (this.worker ??= this.spawn()).postMessage({ type, ...request });
    });
  }

  interrupt(): void {
    if (!this.pending) return;
    Atomics.store(this.setup.interrupt, 0, 1);
    this.pending.deadline ??= setTimeout(
      () => this.discard({ kind: 'Stopped', message: `Stopped. ${KEPT}` }),
      MILLISECONDS_TO_STOP,
    );
  }

  /** Ends the worker. The next request starts another. */
  discard(failure: Failure): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.programs.killAll();
    this.settle()?.reject(new WorkerLost(failure));
  }

  private settle(): Pending | undefined {
    const { pending } = this;
    clearTimeout(pending?.deadline);
    this.pending = undefined;
    return pending;
  }

  private spawn(): Worker {
    const worker = new Worker(this.entry, { workerData: this.setup, resourceLimits: WORKER_LIMITS });
    const lose = (error?: NodeJS.ErrnoException): void => {
      if (this.worker !== worker) return;
      const outOfMemory = error?.code === 'ERR_WORKER_OUT_OF_MEMORY';
      this.discard({
        kind: outOfMemory ? 'LimitReached' : 'InternalError',
        message: `${outOfMemory ? 'The memory ran out' : `The worker died${error ? `: ${error.message}` : ''}`}. ${KEPT}`,
      });
    };
    worker.on('message', (event: WorkerEvent) => {
      if (this.worker === worker) this.receive(event);
      // It started this program in the moment when it was discarded.
      else if (event.type === 'process' && event.running) killProgram(event.pid);
    });
    return worker.on('error', lose).on('exit', () => lose());
  }

  private receive(event: WorkerEvent): void {
    if (event.type === 'process') return this.programs.note(event.pid, event.running);
    if (event.type !== 'done') return this.pending?.onEvent?.(event);
    for (const [key, bytes] of event.changes ?? [])
      if (bytes) this.setup.pieces.set(key, bytes);
      else this.setup.pieces.delete(key);
    this.settle()?.resolve(event.answer);
  }
}
