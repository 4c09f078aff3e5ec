/** What highlighting knows of the command table. It is put into the front end when that is built. */
export interface CommandWords {
  readonly name: string;
  /** The words that its usage spells out, such as `using` and `timeout`. */
  readonly options: readonly string[];
  readonly takesBlock: boolean;
}

export function vocabularyOf(
  commands: readonly { name: string; usage: string; takesBlock?: boolean }[],
): CommandWords[] {
  return commands.map(({ name, usage, takesBlock = false }) => ({
    name,
    options: [...new Set(usage.match(/\b[a-z][a-z-]+\b/g))],
    takesBlock,
  }));
}
