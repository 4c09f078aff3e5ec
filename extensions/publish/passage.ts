/** Running text: paragraphs and displayed chains, each indented to some depth, and numbers to refer back by. */
import type { Rich } from '../../kernel/views/rich-text';

export type Block =
  | { readonly depth: number; readonly sentences: Rich[] }
  | { readonly depth: number; readonly chain: readonly (readonly [Rich, Rich])[] };

const SENTENCES_PER_PARAGRAPH = 8;

/** "a, b and c" */
export const richList = (items: readonly Rich[]): Rich =>
  items.map((item, i) => [i === 0 ? '' : i === items.length - 1 ? ' and ' : ', ', item]);

export class Passage<Statement> {
  private readonly blocks: Block[] = [];
  private paragraph: Rich[] | undefined;
  private depth = 0;
  /** Whether a statement gets a number is known only at the end, so these are filled in then. */
  private readonly numbers = new Map<Statement, { tag: Rich[]; reference?: Rich[] }>();

  say(...sentence: Rich[]): void {
    if (!this.paragraph || this.paragraph.length >= SENTENCES_PER_PARAGRAPH)
      this.blocks.push({ depth: this.depth, sentences: (this.paragraph = []) });
    this.paragraph.push(sentence);
  }

  /** Adds to the last paragraph if that is still open, however long it is. */
  append(...words: Rich[]): void {
    if (this.paragraph) this.paragraph.push(words);
    else this.say(...words);
  }

  display(chain: readonly (readonly [Rich, Rich])[]): void {
    this.blocks.push({ depth: this.depth, chain });
    this.newParagraph();
  }

  newParagraph(indentation = 0): void {
    this.paragraph = undefined;
    this.depth += indentation;
  }

  /** Stands behind a statement, and shows its number if anything refers to it. */
  tag(statement: Statement): Rich {
    return this.numbers.set(statement, { tag: [] }).get(statement)!.tag;
  }

  reference(statement: Statement): Rich | undefined {
    const entry = this.numbers.get(statement);
    return entry && (entry.reference ??= []);
  }

  finish(): Block[] {
    let count = 0;
    for (const { tag, reference } of this.numbers.values())
      if (reference) {
        reference.push(`(${++count})`);
        tag.push(' ', reference);
      }
    return this.blocks;
  }
}
