import {
  chmodSync,
  existsSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { decodeSource, MAX_FILE_BYTES } from '../syntax/decode';
import { InputError, type Source } from '../syntax/source';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is no folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
};

/** Turns a failure of the file system into a message for the user. */
export function attempting<T>(what: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? new InputError(`cannot ${what}: ${REASONS[code] ?? message}`) : error;
  }
}

export function readSource(path: string): Source {
  return attempting(`read ${path}`, () => {
    const stats = statSync(path);
    if (stats.isDirectory() || stats.isCharacterDevice() || stats.isBlockDevice())
      throw new InputError(`cannot read ${path}: it is not a file`);
    if (stats.size > MAX_FILE_BYTES) throw new InputError(`${path} is larger than ${MAX_FILE_BYTES / 2 ** 20} MB`);
    return decodeSource(readFileSync(path), path);
  });
}

/** Beside the including file, then under $TPTP, then in the folders above the file, as in a copy of the TPTP library. */
export function resolveInclude(path: string, from: Source): Source | undefined {
  const beside = from.name === 'cell' ? '.' : dirname(from.name);
  const roots = [beside, ...(process.env.TPTP ? [process.env.TPTP] : []), join(beside, '..'), join(beside, '..', '..')];
  const found = roots.map((root) => resolve(root, path)).find((candidate) => existsSync(candidate));
  return found === undefined ? undefined : readSource(realpathSync(found));
}

export const fullPathOf = (path: string): string | undefined =>
  existsSync(path) ? realpathSync.native(path) : undefined;

/** Writes beside the file and renames, so that a failure leaves the old file whole. */
export function writeAtomically(path: string, text: string): void {
  attempting(`write ${path}`, () => {
    const target = existsSync(path) ? realpathSync(path) : path;
    const old = statSync(target, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new InputError(`cannot write ${path}: it is not a file`);
    const temporary = join(dirname(target), `.${crypto.randomUUID()}.tmp`);
    try {
      writeFileSync(temporary, text, { flag: 'wx' });
      if (old) chmodSync(temporary, old.mode);
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}

export const isFolder = (path = ''): boolean => Boolean(statSync(path, { throwIfNoEntry: false })?.isDirectory());
