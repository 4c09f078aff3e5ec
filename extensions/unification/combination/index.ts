/** Loaded at every start, so it holds only table entries, and imports the rest on first use. */
import type { Command } from '../../../kernel/session/extension';
import type { Method } from '../engine/method';

export const commands: readonly Command[] = [];

export const loadMethods = async (_peers: readonly Method[]): Promise<readonly Method[]> => [];
