import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { extension } from '../../extensions/jupyterlab';
import { extension as publish } from '../../extensions/publish';
import { describeWith, ROOT } from '../support/programs';
import { openSession } from '../support/session';
import { command, kernelIsIdle, launchBrowser, openPage, runAll, writeNotebook } from './testing/browser';
import { pigeonhole, SUBGROUP, WIDE } from './testing/cells';
import { startServer } from './testing/server';
import { PATIENCE, until } from './testing/waiting';

vi.setConfig({ testTimeout: 3 * PATIENCE, hookTimeout: 3 * PATIENCE });

const GRAPH = '.pb-graph img';
const poll = (probe) => expect.poll(probe, { timeout: PATIENCE });

/** The words in a drawn diagram. JupyterLab shows it as an image. */
const wordsIn = (image) =>
  image.evaluate(async (each) => {
    await each.decode();
    const svg = new DOMParser().parseFromString(await (await fetch(each.src)).text(), 'image/svg+xml');
    return [...svg.querySelectorAll('.node, text')].map((node) => node.textContent);
  });

/** A cell with the outputs that another machine has stored: Jupyter does not trust them. */
async function storedCell(source) {
  const { outputs } = await openSession(extension, publish).attempt(source);
  return { source, outputs: outputs.map((data) => ({ output_type: 'display_data', data, metadata: {} })) };
}

const CASES = `problem cases
  axiom either: P(a) ∨ Q(a)
  axiom left:   ∀x. P(x) ⇒ R(x)
  axiom right:  ∀x. Q(x) ⇒ R(x)
  theorem: R(a)`;
const HOSTILE = `problem hostile
  axiom '<img src=x onerror=alert(1)>': '$x$'(a) ∧ '\\\\(y\\\\)'(a)
  theorem: '$x$'(a)`;

describeWith('chromium', 'in the browser', () => {
  let server, browser;

  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer(), launchBrowser()]);
    const cells = [`${SUBGROUP}\nprove`, `${SUBGROUP}\nreplay`, `${CASES}\nprove`, `${HOSTILE}\nprove`];
    writeNotebook(server, 'stored.ipynb', await Promise.all([...cells, 'fof(one, axiom, p(X)).'].map(storedCell)));
    writeNotebook(server, 'prose.ipynb', [await storedCell(`${SUBGROUP}\nprove\nexplain`)]);
    writeNotebook(server, 'wide.ipynb', [await storedCell(`${WIDE}\nprove`)]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  async function expectStandardExample(cell, graph = GRAPH) {
    await cell
      .locator('table.proofbook tr', { hasText: /e ∈ S.*criterion on/s })
      .first()
      .waitFor();
    expect(await wordsIn(cell.locator(graph).first())).toEqual(expect.arrayContaining(['e ∈ S', 'e ∉ S']));
  }

  describe('JupyterLab', () => {
    it('runs the tour, and shows its table and its drawn graph', async () => {
      copyFileSync(join(ROOT, 'notebooks', 'tour.ipynb'), join(server.root, 'tour.ipynb'));
      const { cells } = JSON.parse(readFileSync(join(server.root, 'tour.ipynb'), 'utf8'));
      const page = await openPage(browser, server, 'lab/tree/tour.ipynb');
      await runAll(page);
      await page
        .getByText(`[${cells.filter((cell) => cell.cell_type === 'code').length}]:`)
        .first()
        .waitFor();
      await expectStandardExample(page.locator('.jp-CodeCell').first());
      await poll(() => page.locator(GRAPH).count()).toBe(JSON.stringify(cells).split('"text/vnd.mermaid"').length - 1);
      expect(await page.locator('[data-mime-type$="stderr"]').count()).toBe(0);
      await page.close();
    });

    it('marks the lines of the sentence that is pointed at, in an untrusted notebook too', async () => {
      const page = await openPage(browser, server, 'lab/tree/prose.ipynb');
      const sentence = page.locator('.pb-sentence', { hasText: 'the criterion' }).first();
      const marked = page.locator('tr.pb-is-covered:visible > td:first-child');
      // The page may still move under the pointer.
      const pointedAt = async () => {
        await page.mouse.move(0, 0);
        await sentence.hover();
        return (await marked.allTextContents()).join(', ');
      };
      await expect.poll(pointedAt, { timeout: 30_000 }).toBe(await sentence.getAttribute('title'));
      await page.getByText('checked lines').click();
      await sentence.hover();
      expect(await marked.count()).toBe(2 * (await sentence.getAttribute('title')).split(', ').length);
      await page.mouse.move(0, 0);
      expect(await marked.count()).toBe(0);
      await page.close();
    });
  });

  describe('the extension, in an untrusted notebook', () => {
    let page;
    const faults = [];
    const cell = (index) => page.locator('.jp-CodeCell').nth(index);
    const labels = (mark) => page.locator(`tr.pb-is-${mark} > td:first-child`).allTextContents();

    beforeAll(async () => {
      page = await openPage(browser, server, 'lab/tree/stored.ipynb');
      page.on('pageerror', (error) => error.stack?.includes('proofbook-jupyterlab') && faults.push(error.stack));
      page.on('dialog', (dialog) => faults.push(dialog.message()));
      await cell(3).scrollIntoViewIfNeeded();
      await cell(3).locator(GRAPH).waitFor();
      await kernelIsIdle(page);
      expect(await page.evaluate(() => globalThis.jupyterapp.shell.currentWidget.model.cells.get(0).trusted)).toBe(
        false,
      );
    });
    afterEach(() => expect(faults.splice(0)).toEqual([]));
    afterAll(() => page?.close());

    it('has the table and the graph, and hostile names as text', async () => {
      await expectStandardExample(cell(0));
      const table = cell(3).locator('table.proofbook').first();
      expect(await table.textContent()).toMatch(/'\$x\$'\(a\) ∧ '\\\\\(y.*<img src=x/s);
      expect(await table.locator('img, mjx-container').count()).toBe(0);
    });

    const styled = (editor) => editor.locator('.cm-line span[class^="ͼ"]').allTextContents();

    it('highlights cells, and TPTP in them', async () => {
      await poll(() => styled(cell(0))).toEqual(expect.arrayContaining(['problem', 'axiom', 'neutral', '∀', 'prove']));
      await cell(4).scrollIntoViewIfNeeded();
      await poll(() => styled(cell(4))).toEqual(['fof', 'one', 'axiom', 'X']);
    });

    it('marks the premises and hypotheses of the line that is pointed at, in its own proof only', async () => {
      const row = cell(0).locator('tr[class*=pb-line]', { hasText: 'criterion on' }).first();
      await row.locator('td').first().hover();
      const [label, , , , justification] = await row.locator('> td').allTextContents();
      expect(await labels('current')).toEqual([label]);
      expect(await labels('premise')).toEqual(['L3', ...new Set(justification.match(/L\d+/g))].sort());
      expect(await labels('hypothesis')).toEqual(['L2', 'L3', 'L4']);
      expect(
        await page
          .locator('tr.pb-is-premise')
          .first()
          .evaluate((each) => getComputedStyle(each).boxShadow),
      ).not.toBe('none');
      await page.mouse.move(0, 0);
      expect(await page.locator('[class*=pb-is-]').count()).toBe(0);
    });

    it('ties a clause of the graph to its line of the proof, both ways', async () => {
      const row = cell(0).locator('tr[class*=pb-line]', { hasText: 'criterion on' }).first();
      const label = await row.locator('td').first().textContent();
      const clause = cell(0).locator(`.pb-clause.pb-at-${label}`);
      await row.locator('td').first().hover();
      expect(await page.locator('.pb-clause.pb-is-current').count()).toBe(await clause.count());
      await clause.last().hover();
      expect(await labels('current')).toEqual([label]);
      expect(await clause.last().getAttribute('title')).toContain('e ∈ S');
      await clause.last().click();
      expect(await row.evaluate((each) => each === document.activeElement)).toBe(true);
    });

    it('reaches the lines by keyboard, and opens their folds', async () => {
      await cell(2).locator('.cm-content').click();
      await page.mouse.move(0, 0);
      await page.keyboard.press('Escape');
      await until(async () => (await page.keyboard.press('Tab'), (await labels('current')).length));
      expect(await labels('current')).toEqual(['L1']);
      await page.keyboard.press('ArrowDown');
      expect(await labels('current')).toEqual(['L2']);
      await page.keyboard.press('End');
      expect(await labels('hypothesis')).toEqual(['L1', 'L2', 'L3']);
      expect(await labels('premise')).toHaveLength(5);
      await page.keyboard.press('ArrowUp');
      await page.keyboard.press('Enter');
      expect(await cell(2).locator('tr.pb-is-current details[open]').count()).toBe(1);
    });

    it('steps a transformation back and forth, with table and graph side by side', async () => {
      const [table, graph] = [cell(1).locator('.pb-replay-proof'), cell(1).locator('.pb-replay-graph')];
      const shows = (text) => cell(1).locator('.pb-replay-caption', { hasText: text }).waitFor();
      await shows('initial');
      const [left, right] = [await table.boundingBox(), await graph.boundingBox()];
      expect([right.y, right.x >= left.x + left.width]).toEqual([left.y, true]);
      expect(await wordsIn(graph.locator(GRAPH))).not.toContain('a ∈ S');
      await cell(1).getByRole('button', { name: 'Next' }).click();
      await shows('TE∀ on L4');
      expect(await table.textContent()).toContain('a ∈ S ⇒ a⁻¹ ∈ S');
      expect(await wordsIn(graph.locator(GRAPH))).toContain('a ∈ S');
      await cell(1).getByRole('slider').press('End');
      await graph.getByText('No line is open').waitFor();
      await cell(1).getByRole('slider').press('Home');
      await cell(1).getByRole('slider').press('ArrowRight');
      await shows('TE∀ on L4');
      await cell(1).getByRole('button', { name: 'Back' }).click();
      await shows('initial');
    });

    it('shows progress, and keeps the session after the Stop button', async () => {
      const run = async (code) => {
        await page.evaluate(
          (code) => globalThis.jupyterapp.shell.currentWidget.content.activeCell.model.sharedModel.setSource(code),
          code,
        );
        await page.keyboard.press('Control+Enter');
      };
      await cell(4).locator('.cm-content').click();
      await run(pigeonhole());
      await cell(4).getByText('[1]:').waitFor();
      await cell(3).locator('.cm-content').click();
      await run('prove timeout 600');
      await cell(3)
        .getByText(/^\d+ s: /)
        .waitFor();
      await page.locator('[data-command="notebook:interrupt-kernel"]').first().click();
      await cell(3).getByText('Stopped.').waitFor();
      await cell(3).locator('.cm-content').click();
      await run('problems');
      await cell(3).getByText('pigeons').waitFor();
    });

    it('highlights a TPTP file', async () => {
      writeFileSync(join(server.root, 'problem.p'), 'cnf(two, axiom, q(Y)).');
      await command(page, 'docmanager:open', { path: 'problem.p' });
      await poll(() => styled(page.locator('.jp-FileEditor'))).toEqual(['cnf', 'two', 'axiom', 'Y']);
    });
  });

  describe('a graph with many leaves', () => {
    let page, box;
    /** The size of a literal's text on the screen. */
    const fontSize = () =>
      page.locator(GRAPH).evaluate(async (image) => {
        const svg = new DOMParser().parseFromString(await (await fetch(image.src)).text(), 'image/svg+xml');
        return (14 * image.getBoundingClientRect().width) / svg.documentElement.viewBox.baseVal.width;
      });
    const overflow = () => box.evaluate((each) => each.scrollWidth - each.clientWidth);
    const scrolled = () => box.evaluate((each) => each.scrollLeft);

    beforeAll(async () => {
      page = await openPage(browser, server, 'notebooks/wide.ipynb', { viewport: { width: 1100, height: 1000 } });
      box = page.locator('.pb-graph-window');
      await page.locator(GRAPH).waitFor();
    });
    afterAll(() => page?.close());

    it('fits the page with readable text, in Notebook 7 and untrusted', async () => {
      expect(await wordsIn(page.locator(GRAPH))).toContain('property7(individual)');
      expect(await overflow()).toBe(0);
      expect(await fontSize()).toBeGreaterThan(11.9);
    });

    it('scrolls on a narrow page, where its text would become too small', async () => {
      await page.setViewportSize({ width: 360, height: 1000 });
      await poll(fontSize).toBeCloseTo(12, 1);
      expect(await overflow()).toBeGreaterThan(0);
      await page.getByRole('button', { name: 'Fit the whole width' }).click();
      expect(await overflow()).toBe(0);
      await page.setViewportSize({ width: 1100, height: 1000 });
    });

    it('zooms by key and by wheel, and pans by dragging', async () => {
      await box.press('0');
      for (let i = 0; i < 3; i++) await box.press('+');
      expect(await fontSize()).toBeCloseTo(14 * 1.3 ** 3, 0);
      await box.hover();
      const [{ x, y, height }, before] = [await box.boundingBox(), await scrolled()];
      const middle = Math.min(900, Math.max(200, y + height / 2));
      await page.mouse.move(x + 200, middle);
      await page.mouse.down();
      await page.mouse.move(x + 260, middle, { steps: 3 });
      await page.mouse.up();
      expect(before - (await scrolled())).toBeCloseTo(60, -1);
      await page.keyboard.down('Control');
      await page.mouse.wheel(0, 100);
      await poll(fontSize).toBeLessThan(14 * 1.3 ** 3 - 2);
    });
  });

  describe('Notebook 7', () => {
    it('loads the extension too', async () => {
      const page = await openPage(browser, server, 'notebooks/stored.ipynb');
      await page.locator('.jp-CodeCell').nth(1).scrollIntoViewIfNeeded();
      expect(await wordsIn(page.locator('.pb-replay-graph img'))).toContain('e ∈ S');
      await page.close();
    });

    it('shows everything without the extension', async () => {
      server.configure('labconfig/page_config.json', { disabledExtensions: { 'proofbook-jupyterlab': true } });
      writeNotebook(server, 'plain.ipynb', [`${SUBGROUP}\nprove`, 'replay']);
      const page = await openPage(browser, server, 'notebooks/plain.ipynb');
      await runAll(page);
      await expectStandardExample(
        page.locator('.jp-CodeCell').first(),
        ':is(.jp-RenderedMermaid, .jp-RenderedSVG) img',
      );
      await page.locator('tr', { hasText: /TE⇒ on L5.*a ∈ S/ }).waitFor();
      expect(await page.locator('.pb-replay, tr[tabindex]').count()).toBe(0);
      await page.close();
    });
  });
});
