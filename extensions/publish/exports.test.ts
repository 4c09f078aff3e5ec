import { spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { goalOf } from '../../kernel/logic/problem';
import { sameFormula } from '../../kernel/logic/shape';
import { problemOf } from '../../kernel/session/documents';
import { describeWith, inVenv, ROOT } from '../../tests/support/programs';
import { openSession, scratchFolder } from '../../tests/support/session';
import { extension } from './index';
import { LAYOUTS } from './options';
import { GROUP, HOSTILE, SAMPLES, STANDARD } from './testing/proofs';

async function exported(cell, ...formats) {
  const { run } = openSession(extension);
  await run(cell);
  const texts = [];
  for (const format of formats) texts.push(await run(`export ${format}`));
  return texts;
}

const inEveryLayout = (cell, format) => exported(cell, ...LAYOUTS.map((layout) => `${format} ${layout}`));

function pdflatex(folder, name) {
  const { stdout, status } = spawnSync('pdflatex', ['-interaction=nonstopmode', '-halt-on-error', name], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect(stdout.match(/^![^]*/m)?.[0]).toBeUndefined();
  expect(status).toBe(0);
}

test('HTML needs nothing from outside, and keeps names as text', async () => {
  for (const html of await inEveryLayout(HOSTILE, 'html')) {
    expect(html).not.toMatch(/<(script|img|link|iframe)|@import|<[^>]* (src|href)=/);
    expect(html.match(/<\/title>/g)).toHaveLength(1);
    expect(html).toContain('&#60;img src=x');
  }
});

test('TPTP is ASCII outside comments, and needs no proof', async () => {
  const [text] = await exported(STANDARD.replace(/prove$/, ''), 'tptp');
  expect(text.replace(/^%.*/gm, '')).toMatch(/^[\n -~]+$/);
  expect(text).toContain('fof(neutral, axiom, ! [U] : circ(U,e) = U).');
});

test('TPTP reads back as the same problem', async () => {
  const cell = `cnf(1, axiom, p(X,'a b') | ~q("d", X)).\nfof('it\\'s', definition, ![X]: (q(X,X) <=> r)).\nfof(g, conjecture, r).\nfof(h, conjecture, s).`;
  const [first, second] = [openSession(extension), openSession()];
  await first.run(cell);
  await second.run(await first.run('export tptp'));
  const [before, after] = [first, second].map(({ session }) => problemOf(session.state));
  expect(after.axioms).toEqual(before.axioms);
  expect(sameFormula(goalOf(after), goalOf(before))).toBe(true);
});

describeWith('eprover', 'E', () => {
  test('proves the exported problems', async () => {
    for (const cell of [STANDARD, GROUP, HOSTILE]) {
      const [input] = await exported(cell, 'tptp');
      expect(spawnSync('eprover', ['--auto', '-s'], { input, encoding: 'utf8' }).stdout).toContain('status Theorem');
    }
  });
});

describeWith('pandoc', 'Markdown', () => {
  test('keeps names as text', async () => {
    for (const input of await inEveryLayout(HOSTILE, 'markdown'))
      for (const dialect of ['gfm', 'markdown-smart']) {
        const { stdout } = spawnSync('pandoc', ['-f', dialect, '--wrap=none'], { input, encoding: 'utf8' });
        expect(stdout).not.toMatch(/<(script|img|a|em|b|sup|sub)\b|class="math/);
        for (const name of ['__proto__', '$x$', '|`**[a](b)', '%#&amp;_^~{']) expect(stdout).toContain(name);
      }
  });
});

describeWith('pdflatex', 'LaTeX', () => {
  test('compiles for every sample in every layout', async () => {
    const texts = (await Promise.all(Object.values(SAMPLES).map((cell) => inEveryLayout(cell, 'latex')))).flat();
    const bodies = texts.map((text) => /\\begin\{document\}([^]*)\\end\{document\}\n$/.exec(text)[1]);
    const folder = scratchFolder();
    writeFileSync(
      join(folder, 'all.tex'),
      texts[0].replace(bodies[0], () => bodies.join('\n')),
    );
    pdflatex(folder, 'all.tex');
    expect(readFileSync(join(folder, 'all.log'), 'latin1')).not.toContain('Missing character');
  });
});

const WITHOUT_INKSCAPE = [
  '--SVG2PDFPreprocessor.enabled=False',
  '--NbConvertBase.display_data_priority=text/latex',
  '--NbConvertBase.display_data_priority=text/plain',
];

describeWith('pandoc', 'nbconvert', () => {
  const proofsOf = (notebook, type) =>
    JSON.parse(readFileSync(notebook, 'utf8'))
      .cells.flatMap(({ outputs = [] }) => outputs)
      .filter(({ data }) => data?.['text/html'] && /⊢|│|∎/.test([data['text/plain']].flat().join('')))
      .map(({ data }) => [data[type]].flat().join(''));

  function convert(format, ...options) {
    const folder = scratchFolder();
    const notebook = join(folder, 'notebook.ipynb');
    copyFileSync(join(ROOT, 'notebooks', 'tour.ipynb'), notebook);
    const { status, stderr } = spawnSync(inVenv('jupyter'), ['nbconvert', '--to', format, ...options, notebook], {
      encoding: 'utf8',
    });
    expect(status, stderr).toBe(0);
    return {
      folder,
      notebook,
      text: readFileSync(join(folder, `notebook.${format === 'html' ? 'html' : 'tex'}`), 'utf8'),
    };
  }

  test('to HTML keeps every line of the proofs of the tour', () => {
    const { notebook, text } = convert('html');
    const rows = proofsOf(notebook, 'text/html')
      .join('')
      .match(/pb-line-\d+/g);
    expect(rows.length).toBeGreaterThan(20);
    expect(text.match(/pb-line-\d+/g)).toEqual(rows);
  });

  test('to LaTeX keeps the proofs of the tour, and they compile', () => {
    const { folder, notebook, text } = convert('latex', ...WITHOUT_INKSCAPE);
    const proofs = proofsOf(notebook, 'text/latex');
    expect(proofs.length).toBeGreaterThan(1);
    for (const proof of proofs) expect(text).toContain(proof);
    const preamble = '\\documentclass{article}\\usepackage{amsmath,amssymb,longtable}\\begin{document}';
    writeFileSync(join(folder, 'proofs.tex'), [preamble, ...proofs, '\\end{document}'].join('\n\n'));
    pdflatex(folder, 'proofs.tex');
  });
});
