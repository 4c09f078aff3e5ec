import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findProgram } from '../../../kernel/cli/programs';
import { PATIENCE } from './waiting';

export const launchBrowser = () => chromium.launch({ executablePath: findProgram('chromium') });

/** A cell is its source, or `{ source, outputs }`. */
export function writeNotebook(server, name, cells) {
  const notebook = {
    nbformat: 4,
    nbformat_minor: 5,
    metadata: { kernelspec: { name: 'proofbook', display_name: 'Proofbook', language: 'proofbook' } },
    cells: cells.map((cell, index) => ({
      id: `cell-${index}`,
      cell_type: 'code',
      metadata: {},
      execution_count: null,
      outputs: [],
      ...(typeof cell === 'string' ? { source: cell } : cell),
    })),
  };
  writeFileSync(join(server.root, name), JSON.stringify(notebook));
}

/** `path` is such as `lab/tree/tour.ipynb`. Each page starts with an empty workspace. */
export async function openPage(browser, server, path, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1300, height: 1000 }, ...options });
  page.setDefaultTimeout(PATIENCE);
  await page.goto(`${server.url}${path}?token=${server.token}${path.startsWith('lab') ? '&reset' : ''}`);
  await page.waitForFunction(() => globalThis.jupyterapp?.shell.currentWidget?.context?.isReady);
  return page;
}

export const command = (page, name, args = {}) =>
  page.evaluate(
    ([name, args]) => globalThis.jupyterapp.commands.execute(name, args).then(() => undefined),
    [name, args],
  );

export const kernelIsIdle = (page) =>
  page.waitForFunction(() => {
    const { kernel } = globalThis.jupyterapp.shell.currentWidget.sessionContext.session ?? {};
    return kernel?.connectionStatus === 'connected' && kernel.status === 'idle';
  });

export async function runAll(page) {
  await kernelIsIdle(page);
  await command(page, 'notebook:clear-all-cell-outputs');
  await command(page, 'notebook:run-all-cells');
}
