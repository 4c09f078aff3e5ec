import { InputError } from './source';

export const MAX_FILE_BYTES = 64 * 1024 * 1024;

function unicodeEncoding(bytes: Uint8Array): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] > 0 && bytes[1] === 0)) return 'utf-16le';
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0)) return 'utf-16be';
  return 'utf-8';
}

/** The text of a file, however an editor saved it: UTF-8 or UTF-16, else Windows-1252; line ends become `\n`. */
export function decodeText(bytes: Uint8Array, name: string): string {
  let text: string;
  try {
    text = new TextDecoder(unicodeEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder('windows-1252').decode(bytes);
  }
  if (text.includes('\0'))
    throw new InputError(
      `${name} is not a text file in UTF-8 or UTF-16`,
      undefined,
      'Save it as UTF-8, or unpack it first.',
    );
  // eslint-disable-next-line no-control-regex -- old DOS editors end a file with Ctrl-Z
  return text.replace(/\r+\n|\r/g, '\n').replace(/\x1a\s*$/, '');
}
