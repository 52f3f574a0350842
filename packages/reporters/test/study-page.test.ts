import { createHash } from 'node:crypto';
import { runInNewContext } from 'node:vm';
import { parseHTML } from 'linkedom';
import { expect, it } from 'vitest';
import { renderStudyPage, verdictLines, verdictWarnings } from '../src/index.js';

const spot = (name, x, verdict, rest = {}) => ({
  name,
  status: 'ok',
  settings: { name, x, y: 0 },
  values: { verdict, kept: x, ...rest.values },
  warnings: [],
  ...rest.own,
});
const spots = {
  name: 'Spots',
  synthetic: true,
  collect: { verdict: 'retention.verdict', why: 'retention.withheld', kept: 'retention.retained' },
  labels: { x: { unit: 'mm' }, y: { unit: 'mm' } },
  table: { name: 'name', x: 'x', y: 'y', paths: [] },
  cases: [
    spot('#1 <b>', 10, 'pass', { own: { report: 'reports/#1 <b>.html' } }),
    spot('worn', 9, 'fail'),
    spot('doubted', 2, 'pass', { values: { why: 'the fit is poor' } }),
    spot('unchecked', 3, 'pass', { own: { status: 'failed', cause: 'it did not converge' } }),
    spot('broken', 4, 'pass', { own: { status: 'error', cause: 'no such file' } }),
    spot('silent', null, null),
    spot('covering', 9, 'pass'),
  ],
};
const texts = (document, selector) =>
  [...document.querySelectorAll(selector)].map((node) => node.textContent.trim());

it('counts as a pass only a pass with nothing against it, on the page and in the terminal', async () => {
  const { document } = parseHTML(await renderStudyPage(spots));
  expect(texts(document, '.verdict strong')).toEqual(['2 of 7 pass.']);
  expect(texts(document, 'td:nth-child(2)')).toEqual([
    'fail',
    'error',
    'check failed',
    'withheld',
    'no verdict',
    'pass',
    'pass',
  ]);
  expect(texts(document, 'li')).toEqual([
    'broken, error: no such file',
    'unchecked, check failed: it did not converge',
    'doubted, withheld: the fit is poor',
  ]);
  expect(verdictLines(spots)).toEqual([
    'fail: 1 of 7 (worn)',
    'error: 1 of 7 (broken)',
    'check failed: 1 of 7 (unchecked)',
    'withheld: 1 of 7 (doubted)',
    'no verdict: 1 of 7 (silent)',
    'pass: 2 of 7',
  ]);
  expect(verdictWarnings(spots)[0]).toMatch(/^worn, doubted and silent did not pass, which the exit code/);
  expect(await renderStudyPage({ ...spots, collect: {} })).not.toMatch(/ pass\b/);
});

it('maps each standing by its own shape, the gravest where two coincide, and links the reports', async () => {
  const { document } = parseHTML(await renderStudyPage(spots));
  const marks = [...document.querySelectorAll('.map a')].map((mark) => ({
    title: mark.querySelector('title').textContent,
    shape: mark.querySelector('path').getAttribute('d'),
    x: parseFloat(mark.querySelector('g').getAttribute('transform').slice('translate('.length)),
  }));
  expect(marks.toSorted((a, b) => a.x - b.x).map(({ title }) => title)).toEqual([
    'doubted: withheld',
    'unchecked: check failed',
    'broken: error',
    'worn: fail',
    '#1 <b>: pass',
  ]);
  expect(new Set(marks.map(({ shape }) => shape)).size).toBe(5);
  expect(document.querySelector('td a').getAttribute('href')).toBe('reports/%231%20%3Cb%3E.html');
  expect(document.querySelector('b')).toBeNull();
});

it('sorts by number, with the one script that its policy allows', async () => {
  const { document } = parseHTML(await renderStudyPage(spots));
  const [script] = [...document.querySelectorAll('script')].map(({ textContent }) => textContent);
  expect(document.querySelector('[http-equiv]').getAttribute('content')).toContain(
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`,
  );
  runInNewContext(script, { document });
  const sorted = () => (
    document.querySelectorAll('th button')[2].click(),
    texts(document, 'td:nth-child(3)').join()
  );
  expect([sorted(), sorted()]).toEqual(['2,3,4,9,9,10,', '10,9,9,4,3,2,']);
});

it('labels the axes of a sweep with names and units, never with addresses', async () => {
  const spread = (median) => ({
    count: 1,
    mean: median,
    median,
    q05: median,
    q25: median,
    q75: median,
    q95: median,
  });
  const html = await renderStudyPage({
    name: 'Sweep',
    variables: ['offsetSd'],
    collect: { resolved: 'estimate.resolvedDepth.mean', topStress: 'estimate.s11_MPa.0' },
    labels: {
      offsetSd: { unit: 'm/s' },
      resolved: { label: 'Resolved depth', unit: 'mm' },
      topStress: { unit: 'MPa' },
    },
    groups: [1, 2].map((n) => ({
      settings: [n],
      cases: 1,
      errors: 0,
      spreads: { resolved: spread(n), topStress: spread(5) },
    })),
    counts: { ok: 2, failed: 0, error: 0 },
    causes: [],
  });
  expect(texts(parseHTML(html).document, 'svg text')).toEqual(
    expect.arrayContaining(['Offset sd (m/s)', 'Resolved depth (mm)', 'Top stress (MPa)']),
  );
  expect(html).not.toMatch(/estimate\.|<script/);
});
