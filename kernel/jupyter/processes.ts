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

/** The outside programs that a worker has started. They must not outlive it, nor this process. */
export class RunningPrograms {
  private readonly pids = new Set<number>();

  constructor() {
    process.on('exit', () => this.killAll());
  }

  note(pid: number, running: boolean): void {
    if (running) this.pids.add(pid);
    else this.pids.delete(pid);
  }

  killAll(): void {
    this.pids.forEach(killProgram);
    this.pids.clear();
  }
}
