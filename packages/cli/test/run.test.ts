import { describe, expect, it } from 'vitest';
import { installed } from './support/installed.js';

const pipeline = `vars: { noise: 1, most: 3000, mu: 27 }
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651, mu: \${vars.mu} } }
  forward: { use: forward/exact, in: { material: material } }
  truth: { use: profile/check-mark, with: { surface: -200, peak: -400, peakDepth: 0.1, zeroDepth: 0.5 } }
  data:
    use: simulate/dispersion
    in: { forward: forward, profile: truth }
    with: { directions: [90, 0], frequencies: [20, 5], noise: \${vars.noise}, seed: 7 }
  report: { use: report/html, in: { sections: [data, truth] }, with: { svg: true } }
expect:
  - { value: data.velocity_m_s, max: \${vars.most} }
`;

it('writes results in the order asked for, with a record, and the same bytes each time', () => {
  const space = installed({ 'p.yaml': pipeline });
  expect(space.command('run', 'p.yaml')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Report: out/p/report.html'),
  });
  expect(space.text('out/p/data.csv')).toMatch(
    /^direction_deg,frequency_MHz,velocity_m_s,sd_m_s\n90,20,.*\n90,5,.*\n0,20,.*\n0,5,.*,1\n$/,
  );
  expect(space.json('out/p/data.json')).toMatchObject({ formatVersion: 1, synthetic: true });
  expect(space.json('out/p/run.json')).toMatchObject({
    formatVersion: 1,
    status: 'ok',
    seeds: { data: 7 },
    expectations: [{ passed: true }],
    stages: { data: { params: { noise: 1, repeats: 1 }, ms: expect.any(Number) } },
  });
  expect(space.text('out/p/report.truth-components.svg')).toMatch(/^<svg xmlns/);
  space.command('run', 'p.yaml', '--out', 'again');
  expect(space.contents('again')).toEqual(space.contents('out/p'));
});

it.each([
  ['most=10', 1, 'failed', '<failure', 'expected ≤ 10'],
  ['noise=loud', 2, 'error', '<error', 'p.yaml:9:63: noise must be a number'],
  ['mu=0.5', 3, 'error', '<error', 'stage "data" (simulate/dispersion): at 90° and 5 MHz'],
])('with %s exits %i, in text, JSON and JUnit', (setting, code, status, element, message) => {
  const space = installed({ 'p.yaml': pipeline });
  const result = space.command('run', 'p.yaml', '--set', setting, '--json', '--junit', 'junit.xml');
  expect(result.status).toBe(code);
  expect(result.stderr).toContain(message);
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect(JSON.parse(result.stdout)).toMatchObject({ status, exitCode: code });
  expect(space.text('junit.xml')).toContain(element);
});

describe('the output folder', () => {
  it.each(['mu=0.5', 'noise=loud'])(
    'keeps no earlier result looking new after %s, and loses none',
    (setting) => {
      const space = installed({ 'p.yaml': pipeline, 'out/p/notes.txt': 'mine' });
      space.command('run', 'p.yaml');
      const earlier = space.text('out/p/data.csv');
      space.command('run', 'p.yaml', '--set', setting);
      expect([
        space.has('out/p/data.csv'),
        space.json('out/p/run.json').status,
        space.text('out/p/stale/data.csv'),
      ]).toEqual([false, 'error', earlier]);
      space.write('p.yaml', pipeline.replace(/ {2}report.*\n/, ''));
      expect(space.command('run', 'p.yaml').status).toBe(0);
      expect([
        space.has('out/p/stale'),
        space.has('out/p/report.html'),
        space.text('out/p/notes.txt'),
      ]).toEqual([false, false, 'mine']);
    },
  );

  it.each(['out/p/data.csv', 'out/p/run.json', 'junit.xml'])("never overwrites someone's %s", (name) => {
    const space = installed({ 'p.yaml': pipeline, [name]: 'mine' });
    expect(space.command('run', 'p.yaml', '--junit', 'junit.xml').status).toBe(2);
    expect(space.text(name)).toBe('mine');
  });

  it('spares a result that was edited, or that is now an input', () => {
    const space = installed({
      'p.yaml': pipeline,
      'q.yaml': { stages: { back: { use: 'read/dispersion', with: { file: 'out/p/data.csv' } } } },
    });
    space.command('run', 'p.yaml');
    space.write('out/p/truth.csv', 'edited');
    expect(space.command('run', 'q.yaml', '--out', 'out/p').status).toBe(0);
    expect(space.has('out/p/stale/report.html')).toBe(true);
    expect([space.text('out/p/truth.csv'), space.text('out/p/data.csv')]).toEqual([
      'edited',
      space.text('out/p/back.csv'),
    ]);
  });
});

it('validates, draws and describes without running', () => {
  const space = installed({ 'p.yaml': pipeline });
  expect(space.command('validate', 'p.yaml').stdout).toBe('p.yaml: valid, 5 stages\n');
  expect(space.command('graph', 'p.yaml').stdout).toMatch(
    /n0\["material: material\/murnaghan"\][^]*n0 -->\|material\| n1/,
  );
  expect(space.command('stages', 'invert/bayes').stdout).toContain('offsetSd  (number; m/s; default 1)');
  expect(space.command('stages', 'invert/bays')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "invert/bayes"?'),
  });
  expect(space.command('--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect([
    space.command('--help').status,
    space.command('runn').status,
    space.command('run', 'p.yaml', '--workers', '0').status,
  ]).toEqual([0, 2, 2]);
  expect(space.has('out')).toBe(false);
});

it('writes a starter that runs, and never over one', () => {
  const space = installed();
  expect(space.command('init', 'part').status).toBe(0);
  expect(space.command('run', 'part/pipeline.yaml')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('PASS'),
  });
  space.write('part/pipeline.yaml', 'mine');
  expect([space.command('init', 'part').status, space.text('part/pipeline.yaml')]).toEqual([2, 'mine']);
});
