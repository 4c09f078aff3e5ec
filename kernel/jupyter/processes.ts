import { spawn, type ChildProcess } from 'node:child_process';
import type { ResourceLimits } from 'node:worker_threads';

/** The stack is for deeply nested formulas. The heap is a last guard: searches end at the `memory` setting first. */
export const WORKER_LIMITS: ResourceLimits = {
  stackSizeMb: 64,
  maxYoungGenerationSizeMb: 96,
  maxOldGenerationSizeMb: 6144,
};

/** Kills a program that was started in a process group of its own, with all that it has started. */
export function killProgram(pid: number): void {
  try {
    process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}

/** After SIGKILL no code of ours runs. But the guard's input closes, and then it kills the program. */
function guard(pid: number): ChildProcess | undefined {
  if (process.platform === 'win32') return undefined;
  const script = `read -r _; kill -s KILL -- -${pid}`;
  return spawn('/bin/sh', ['-c', script], { detached: true, stdio: ['pipe', 'ignore', 'ignore'] }).on(
    'error',
    () => undefined,
  );
}

/** The outside programs that a worker has started. They must not outlive it, nor this process. */
export class RunningPrograms {
  private readonly guards = new Map<number, ChildProcess | undefined>();

  constructor() {
    process.on('exit', () => this.killAll());
  }

  note(pid: number, running: boolean): void {
    this.guards.get(pid)?.kill('SIGKILL');
    if (running) this.guards.set(pid, guard(pid));
    else this.guards.delete(pid);
  }

  killAll(): void {
    for (const pid of this.guards.keys()) {
      killProgram(pid);
      this.note(pid, false);
    }
  }
}
