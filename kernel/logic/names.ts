/** Hands out names that are not taken. The same requests give the same names. */
export class FreshNames {
  private readonly given = new Set<string>();
  private readonly counters = new Map<string, number>();

  constructor(private readonly taken: { has(name: string): boolean }) {}

  has(name: string): boolean {
    return this.given.has(name) || this.taken.has(name);
  }

  /** The first free one of the wishes, or else the fallback with a number. */
  first(wishes: readonly string[], fallback: string): string {
    const wish = wishes.find((name) => !this.has(name));
    if (wish === undefined) return this.numbered(fallback);
    this.given.add(wish);
    return wish;
  }

  numbered(stem: string): string {
    let number = this.counters.get(stem) ?? 1;
    while (this.has(stem + number)) number++;
    this.counters.set(stem, number + 1);
    this.given.add(stem + number);
    return stem + number;
  }
}
