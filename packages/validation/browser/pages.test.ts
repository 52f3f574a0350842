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

/** Opens a page at desktop and phone width, expects it to be sound, and returns its text. */
async function inspect(path) {
  const url = pathToFileURL(path).href;
  const page = await browser.newPage();
  const faults = [];
  page.on('request', (request) => request.url() !== url && faults.push(`request for ${request.url()}`));
  page.on('console', (message) => faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  await page.goto(url);
  for (const width of [1280, 360]) {
    await page.setViewportSize({ width, height: 800 });
    const found = await page.evaluate(() => {
      const spills = [...document.querySelectorAll('figure text')].filter((text) => {
        const [inner, outer] = [text, text.closest('figure')].map((element) =>
          element.getBoundingClientRect(),
        );
        return inner.left < outer.left - 2 || inner.right > outer.right + 2;
      });
      return {
        overflow: document.documentElement.scrollWidth - innerWidth,
        spills: spills.map((text) => text.textContent),
      };
    });
    expect(found, `at ${width} px`).toEqual({ overflow: 0, spills: [] });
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
  ['design', 'report', /Expected error/],
  ['traces-to-verdict', 'report', /FAIL:[^]*Traces/],
  ['study-window', 'study', /6 cases/, '--set', 'seed=1'],
])('%s', async (name, page, content, ...flags) => {
  const space = workspace();
  expect(space.command('run', join(root, `pipelines/${name}.yaml`), '--out', 'out', ...flags).status).toBe(0);
  expect(await inspect(space.path(`out/${page}.html`))).toMatch(content);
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
