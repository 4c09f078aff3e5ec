/**
 * A row of a proof has the classes `pb-line-N` for itself, `pb-from-N` for each premise and `pb-hyp-N` for each
 * hypothesis; the further rows of a chain have `pb-part-N`. Classes are what the sanitizer leaves in an untrusted notebook.
 */
const LINE = 'tr[class*="pb-line-"]';
const ROW = `${LINE}, tr[class*="pb-part-"]`;
const MARKS = ['pb-is-current', 'pb-is-premise', 'pb-is-hypothesis'];

const numbersIn = (row: Element, kind: string): string[] =>
  [...row.classList].flatMap((name) => (name.startsWith(`pb-${kind}-`) ? [name.slice(`pb-${kind}-`.length)] : []));

const rowAt = (target: EventTarget | null): HTMLElement | null =>
  target instanceof Element ? target.closest<HTMLElement>(`.proofbook :is(${ROW})`) : null;

/** Line numbers count within one proof. */
const proofOf = (row: Element): Element => row.closest('table.proofbook')!;

const rowsOf = (proof: Element, selector: string): HTMLElement[] =>
  [...proof.querySelectorAll<HTMLElement>(selector)].filter((row) => proofOf(row) === proof);

let marked: Element[] = [];

function mark(row: HTMLElement | null): void {
  for (const each of marked) each.classList.remove(...MARKS);
  marked = [];
  if (!row) return;
  const rows = rowsOf(proofOf(row), ROW);
  const numberOf = (each: Element): string => numbersIn(each, 'line')[0] ?? numbersIn(each, 'part')[0];
  const line = rows.find((each) => numberOf(each) === numberOf(row))!;
  [[numberOf(row)], numbersIn(line, 'from'), numbersIn(line, 'hyp')].forEach((numbers, kind) => {
    for (const each of rows)
      if (numbers.includes(numberOf(each))) {
        each.classList.add(MARKS[kind]);
        marked.push(each);
      }
  });
}

const focusedRow = (): HTMLElement | null => rowAt(document.activeElement);

/** Tab stops once in each proof, and the arrow keys go on from there. */
function makeReachable(tables: HTMLCollectionOf<Element>, done: WeakSet<Element>): void {
  for (const table of tables) {
    if (done.has(table)) continue;
    done.add(table);
    rowsOf(table, LINE).forEach((row, index) => (row.tabIndex = index === 0 ? 0 : -1));
  }
}

function moveFocus(event: KeyboardEvent): void {
  const row = focusedRow();
  if (!row || row !== event.target || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const lines = rowsOf(proofOf(row), LINE).filter((each) => each.checkVisibility?.() ?? true);
  const at = lines.indexOf(row);
  const next = { ArrowUp: lines[at - 1], ArrowDown: lines[at + 1], Home: lines[0], End: lines.at(-1) }[event.key];
  // Past either end, the arrows move between cells as usual.
  if (!next) return;
  event.preventDefault();
  event.stopPropagation();
  next.focus();
}

export function markProofLines(): void {
  const [tables, done] = [document.getElementsByClassName('proofbook'), new WeakSet<Element>()];
  let scheduled = 0;
  new MutationObserver(() => {
    scheduled ||= requestAnimationFrame(() => {
      scheduled = 0;
      makeReachable(tables, done);
    });
  }).observe(document.body, { childList: true, subtree: true });
  document.addEventListener('pointerover', ({ target }) => mark(rowAt(target) ?? focusedRow()));
  document.addEventListener('focusin', ({ target }) => mark(rowAt(target)));
  document.addEventListener('focusout', () => mark(null));
  // Before the notebook's own shortcuts.
  window.addEventListener('keydown', moveFocus, true);
}
