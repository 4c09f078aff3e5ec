/** What the main thread, which has the sockets, and the worker, which has the session, say to each other. */
import type { Completion } from '../session/assistance';
import type { Failure } from '../session/session';
import type { Output } from '../views/output';

export interface WorkerSetup {
  /** Its one number is 1 while the user wants the cell stopped. */
  readonly interrupt: Int32Array;
  /** The serialised pieces of the state to start from. */
  readonly pieces: ReadonlyMap<string, Uint8Array>;
}

export interface Requests {
  execute: { ask: { code: string; cell: string | undefined }; answer: Failure | undefined };
  complete: { ask: { code: string; cursor: number }; answer: Completion };
  inspect: { ask: { code: string; cursor: number }; answer: Output | undefined };
  continuation: { ask: { code: string }; answer: string | undefined };
}

export type Request = { [K in keyof Requests]: { type: K } & Requests[K]['ask'] }[keyof Requests];

export type CellEvent =
  { type: 'show'; output: Output } | { type: 'warn'; message: string } | { type: 'progress'; text: string };

export type WorkerEvent =
  | CellEvent
  | { type: 'process'; pid: number; running: boolean }
  /** `changes` has nothing for a piece that is gone. */
  | { type: 'done'; answer: unknown; changes?: ReadonlyMap<string, Uint8Array | undefined> };
