/** The worker's side: answers requests with one session. */
import { deserialize, serialize } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { complete, continuation, inspect } from '../session/assistance';
import type { Session } from '../session/session';
import { piecesOf, stateFrom } from '../session/snapshot';
import type { Request, WorkerEvent, WorkerSetup } from './worker-protocol';

export const post = (event: WorkerEvent): void => void parentPort!.postMessage(event);

export function serve(session: Session): void {
  const { interrupt, pieces } = workerData as WorkerSetup;
  session.state = stateFrom(new Map([...pieces].map(([key, bytes]) => [key, deserialize(bytes)])));
  let saved = piecesOf(session.state);

  const execute = async (code: string, cell: string | undefined): Promise<WorkerEvent> => {
    const answer = await session.execute(
      code,
      {
        show: (output) => post({ type: 'show', output }),
        warn: (message) => post({ type: 'warn', message }),
        progress: (text) => post({ type: 'progress', text }),
        interrupted: () => Atomics.load(interrupt, 0) === 1,
      },
      cell,
    );
    const now = piecesOf(session.state);
    const changed = [...new Set([...saved.keys(), ...now.keys()])].filter((key) => saved.get(key) !== now.get(key));
    saved = now;
    return {
      type: 'done',
      answer,
      changes: new Map(changed.map((key) => [key, now.has(key) ? serialize(now.get(key)) : undefined])),
    };
  };

  parentPort!.on('message', async (request: Request) => {
    if (request.type === 'execute') return post(await execute(request.code, request.cell));
    if (request.type === 'continuation') return post({ type: 'done', answer: continuation(session, request.code) });
    post({
      type: 'done',
      answer: (request.type === 'complete' ? complete : inspect)(session, request.code, request.cursor),
    });
  });
}
