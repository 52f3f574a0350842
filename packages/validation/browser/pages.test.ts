import { existsSync, readdirSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, expect, it } from 'vitest';
import { root } from '../test/support/fixtures.js';
import { workspace } from '../test/support/workspace.js';

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
if (!executablePath) throw new Error('there is no chromium on the PATH; install it, or set CHROMIUM');
const browser = await chromium.launch({ executablePath, args: ['--disable-background-networking'] });
afterAll(() => browser.close());

/** Opens a page at desktop, tablet and phone width and as printed, expects it to be sound, and returns its text. */
async function inspect(path) {
  const url = pathToFileURL(path).href;
  const page = await browser.newPage();
  const faults = [];
  page.on('request', (request) => request.url() !== url && faults.push(`request for ${request.url()}`));
  page.on('console', (message) => faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  await page.goto(url);
  // 680 px is the text's width on A4.
  for (const [width, media] of [
    [1280, 'screen'],
    [800, 'screen'],
    [360, 'screen'],
    [680, 'print'],
  ]) {
    await page.emulateMedia({ media });
    await page.setViewportSize({ width, height: 800 });
    const found = await page.evaluate(() => {
      const spills = [...document.querySelectorAll('figure text')].filter((text) => {
        const [inner, outer] = [text, text.closest('figure')].map((element) =>
          element.getBoundingClientRect(),
        );
        return inner.left < outer.left - 2 || inner.right > outer.right + 2;
      });
      const cut = [...document.querySelectorAll('.beside table')].filter(
        (table) =>
          table.getBoundingClientRect().right >
          table.closest('.beside > div').getBoundingClientRect().right + 2,
      );
      return {
        cutTables: innerWidth > 480 ? cut.length : 0,
        overflow: document.documentElement.scrollWidth - innerWidth,
        spills: spills.map((text) => text.textContent),
      };
    });
    expect(found, `at ${width} px`).toEqual({ cutTables: 0, overflow: 0, spills: [] });
  }
  expect(faults).toEqual([]);
  expect(await page.locator('script, img, iframe').count()).toBe(0);
  expect(await page.locator('figure svg').count()).toBeGreaterThan(0);
  expect(statSync(path).size).toBeLessThan(2e6);
  const text = await page.locator('body').textContent();
  expect(text).not.toMatch(/NaN|undefined|\[object/);
  await page.close();
  return text;
}

it.each([
  [
    'monitor',
    'report',
    /Synthetic data[^]*PASS:[^]*Stress against depth[^]*Principal[^]*Data and fit[^]*against direction[^]*kernels[^]*provenance/,
  ],
  ['paper-section-5-noisy', 'report', /exceed the stress[^]*Δv0 against the baseline/],
  ['calibrate', 'report', /Calibration[^]*Before the test[^]*What stays unknown/],
  ['shaft', 'report', /FORECAST:[^]*against a reference survey[^]*The stress signal and the effects/],
  ['design', 'report', /Expected error/],
  ['traces-to-verdict', 'report', /FAIL:[^]*Traces/],
  ['study-window', 'study', /6 cases/, '--set', 'seed=1'],
])('%s', async (name, page, content, ...flags) => {
  const space = workspace();
  expect(space.command('run', join(root, `pipelines/${name}.yaml`), '--out', 'out', ...flags).status).toBe(0);
  expect(await inspect(space.path(`out/${page}.html`))).toMatch(content);
});

it('shows the verdict, its grounds and the profile on the first screen, and the data on one', async () => {
  const space = workspace();
  space.command('run', join(root, 'pipelines/monitor.yaml'), '--out', 'out', '--set', 'svg=true');
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(pathToFileURL(space.path('out/report.html')).href);
  // A locator that matches twice is an error.
  for (const selector of [
    '.verdict',
    'p:has-text("What it rests on")',
    'p:has-text("Margin.")',
    'svg[aria-label^="Mean stress, (s11"]',
    '.warnings',
  ]) {
    const { y, height } = await page.locator(selector).boundingBox();
    expect(y + height, selector).toBeLessThan(800);
  }
  expect((await page.locator('section:has(h2:text("Data and fit"))').boundingBox()).height).toBeLessThan(800);
  for (const figure of ['mean', 's11', 'data', 'residuals', 'data-0deg', 'data-180deg'])
    expect(space.has(`out/report.estimate-${figure}.svg`), figure).toBe(true);
});

it('shows a forecast, and the effects beside the stress', async () => {
  const space = workspace();
  const survey = {
    directions: [0, 30, 60, 90, 120, 150],
    frequencies: { from: 4, to: 50, step: 2 },
    noise: 0.2,
  };
  const after = (id, mean, seed) => ({
    [`${id}Truth`]: { use: 'profile/relaxed', in: { profile: 'baseline' }, with: { mean } },
    [`${id}Data`]: {
      use: 'simulate/dispersion',
      in: { forward: 'forward', profile: `${id}Truth` },
      with: { ...survey, seed },
    },
    [id]: {
      use: 'invert/bayes',
      in: { forward: 'forward', data: `${id}Data`, baseline: 'baseline', effects: ['mounting'] },
      with: { offsetSd: 0.2 },
    },
  });
  const trend = { exposures: [20, 100, 400], unit: 'hours', threshold: 0.6 };
  await space.run({
    material: { use: 'material/murnaghan', with: { preset: 'aa7075-t651' } },
    forward: { use: 'forward/exact', in: { material: 'material' } },
    baseline: { use: 'read/profile', with: { file: join(root, 'pipelines/data/baseline.csv') } },
    mounting: { use: 'effect/direction', with: { sd: 0.2 } },
    ...after('early', 0.92, 1),
    ...after('middle', 0.83, 2),
    ...after('late', 0.7, 3),
    retention: {
      use: 'assess/retention',
      in: { estimate: 'late', baseline: 'baseline' },
      with: { threshold: 0.9 },
    },
    trend: {
      use: 'assess/trend',
      in: { estimates: ['early', 'middle', 'late'], baseline: 'baseline' },
      with: trend,
    },
    report: { use: 'report/html', in: { sections: ['retention', 'trend'] } },
  });
  expect(await inspect(space.path('out/report.html'))).toMatch(
    /FAIL:[^]*FORECAST:[^]*rests on[^]*Retention against exposure[^]*The stress signal and the effects/,
  );
});

it('shows a texture', async () => {
  const angles = Array.from({ length: 60 }, (_, i) => [(i * 137) % 360, 20 + (i % 30), (i * 53) % 90].join());
  const space = workspace({ 'grains.csv': ['phi1_deg,Phi_deg,phi2_deg', ...angles].join('\n') });
  await space.run({
    grains: { use: 'read/orientations', with: { file: 'grains.csv', synthetic: true } },
    report: { use: 'report/html', in: { sections: ['grains'] } },
  });
  expect(await inspect(space.path('out/report.html'))).toMatch(/Texture[^]*\{100\} poles[^]*W400/);
});

it('keeps a survey of 100,000 points small, and writes well-formed SVG files', async () => {
  const space = workspace();
  await space.run({
    material: { use: 'material/murnaghan', with: { preset: 'aa7075-t651' } },
    forward: { use: 'forward/exact', in: { material: 'material' } },
    data: {
      use: 'simulate/dispersion',
      in: { forward: 'forward' },
      with: {
        directions: { from: 0, to: 178, step: 2 },
        frequencies: { from: 4, to: 70, step: 0.06 },
        noise: 1,
      },
    },
    estimate: { use: 'invert/bayes', in: { forward: 'forward', data: 'data' } },
    report: { use: 'report/html', in: { sections: ['estimate'] }, with: { svg: true } },
  });
  expect(await inspect(space.path('out/report.html'))).toContain('At most 25 directions');
  const page = await browser.newPage();
  for (const file of readdirSync(space.path('out')).filter((name) => name.endsWith('.svg')))
    expect(
      await page.evaluate(
        (svg) => new DOMParser().parseFromString(svg, 'image/svg+xml').querySelector('parsererror'),
        space.text(`out/${file}`),
      ),
      file,
    ).toBeNull();
});

it('shows hostile text as text', async () => {
  const hostile = '"><img src=x><script>alert(1)';
  const head = { name: hostile, description: `${hostile} ${'w'.repeat(300)}` };
  const profile = { use: 'read/profile', with: { file: `${hostile}.csv` } };
  const space = workspace({
    [`${hostile}.csv`]: 'depth_mm,s11_MPa,s22_MPa,s12_MPa\n0.1,-200,-100,0\n1,0,0,0\n',
    'report.yaml': {
      ...head,
      stages: { profile, report: { use: 'report/html', in: { sections: ['profile'] } } },
    },
    'study.yaml': {
      ...head,
      vars: { label: 1 },
      stages: { profile },
      study: { matrix: { label: [hostile, '</svg>&'] }, collect: { s11: 'profile.surface.s11' } },
    },
  });
  for (const name of ['report', 'study']) {
    expect(space.command('run', `${name}.yaml`).status).toBe(0);
    expect((await inspect(space.path(`out/${name}/${name}.html`))).split(hostile).length).toBeGreaterThan(4);
  }
});

it('lists a fleet with the most urgent first, and leads to a record that fills one sheet', async () => {
  const space = workspace();
  expect(space.command('run', join(root, 'pipelines/fleet.yaml'), '--out', 'out').status).toBe(0);
  const page = await browser.newPage();
  await page.goto(pathToFileURL(space.path('out/study.html')).href);
  const names = await page.locator('.sortable tbody a').allTextContents();
  expect(names).toHaveLength(5);
  expect(names[0]).toBe('SH-02');
  expect(names.indexOf('SH-03')).toBeLessThan(names.indexOf('SH-01'));
  for (const width of [1280, 360]) {
    await page.setViewportSize({ width, height: 800 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
  }
  await page.locator('.sortable').getByText('SH-02').click();
  expect(await page.locator('.record').textContent()).toMatch(/SH-02.*FAIL.*Approved by/s);
  // The text of an A4 sheet is 680 × 1009 px.
  await page.emulateMedia({ media: 'print' });
  await page.setViewportSize({ width: 680, height: 1009 });
  expect(
    await page.locator('.record').evaluate((record) => record.getBoundingClientRect().bottom),
  ).toBeLessThan(1009);
  expect(await inspect(space.path('out/reports/SH-02.html'))).toContain('History');
});
