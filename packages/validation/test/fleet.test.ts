// The fleet's pipeline on five synthetic parts in cases/fleet, whose true histories are known.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { root } from './support/fixtures.js';
import { workspace } from './support/workspace.js';
import { surveyGrid } from '@raystress/core';
import { exactModel } from '@raystress/impedance-engine';
import { murnaghan, murnaghanPresets } from '@raystress/material-model';
import { checkMarkProfile, relaxProfile, simulateDispersion } from '@raystress/simulator';

const source = join(root, 'packages/validation/cases/fleet');
const [header, ...rows] = readFileSync(join(source, 'log.csv'), 'utf8').trim().split('\n');
const of = (...parts) => rows.filter((row) => parts.includes(row.split(',')[0]));

function laboratory() {
  const space = workspace();
  cpSync(source, space.path('lab'), { recursive: true });
  const read = (file) => readFileSync(space.path(file), 'utf8');
  function run(lines, { out = 'out', head = header, set = [] } = {}) {
    writeFileSync(space.path('lab/log.csv'), [head, ...lines].join('\n'));
    const done = space.command(
      'run',
      join(root, 'pipelines/fleet.yaml'),
      '--set',
      'log=lab/log.csv',
      ...set,
      '--out',
      out,
      '--workers',
      '1',
    );
    return {
      ...done,
      parts: Object.fromEntries(
        parse(read(`${out}/cases.csv`), {
          columns: true,
          comment: '#',
          comment_no_infix: true,
          cast: true,
        }).map((row) => [row.part, row]),
      ),
    };
  }
  return { space, run, read };
}

it('judges each part at its latest inspection, and lets no old pass stand in for one that is missing', () => {
  const { space, run, read } = laboratory();
  const { parts, status } = run(rows);
  expect(status).toBe(2);
  expect(Object.values(parts).map(({ verdict, status: state }) => `${verdict || 'none'} ${state}`)).toEqual([
    'pass ok',
    'fail ok',
    'pass ok',
    'none ok',
    'none error',
  ]);
  for (const [part, truth] of Object.entries({ 'S-101': 0.9, 'S-102': 0.35, 'S-103': 0.94 })) {
    expect(parts[part].retainedLow).toBeLessThan(truth);
    expect(Math.abs(parts[part].retained - truth)).toBeLessThan(0.15);
  }
  // They truly cross at 19,083 and at 458 hours.
  expect(parts['S-101'].crossing).toBeGreaterThan(1500);
  expect(parts['S-101'].due).toBeLessThan(19_083);
  expect(parts['S-102'].crossing).toBeLessThan(4000);
  expect(parts['S-103'].crossing).toBeFalsy();
  expect(parts['S-105'].cause).toContain('survey-3000h.csv');
  expect(read('out/reports/S-101.html')).toMatch(
    /Inspection record.*S-101.*2024-10-20.*survey-1500h.csv.*SHA-256.*PASS.*Rule of decision.*Approved by/s,
  );
  expect(space.command('verify', 'out').status).toBe(0);
}, 60_000);

it('computes only the part that gained a row, and gives what a fresh run gives', () => {
  const { run, read } = laboratory();
  const later = of('S-103').find((row) => row.includes(',400,'));
  const all = of('S-103', 'S-104');
  run(all.filter((row) => row !== later));
  expect(run(all).stderr).toMatch(/Keeping 1 unchanged case, and computing 1:\s+S-103: /);
  run(all.toReversed(), { out: 'fresh' });
  for (const file of ['cases.csv', 'study.html', 'reports/S-103.html', 'reports/S-104.html'])
    expect(read(`out/${file}`), file).toBe(read(`fresh/${file}`));
}, 60_000);

describe('a bad row', () => {
  const row = (part, date, exposure, file, xray = '') =>
    `${part},${date},${exposure},${file},${xray},<b>OP</b>,LU-1`;
  const made = (part, from, date = '2024-01-15') =>
    row(part, date, 0, `${from}/survey-0h.csv`, `${from}/xray-0h.csv`);
  it('is named, and spoils only its own part', () => {
    const { run, read } = laboratory();
    const { parts } = run([
      made('sound', 'S-104'),
      made('repeated', 'S-101'),
      row('repeated', '2024-02-01', 100, 'S-101/survey-600h.csv'),
      row('repeated', '2024-02-01', 100, 'S-101/survey-600h.csv'),
      made('one file', 'S-102'),
      row('one file', '2024-02-01', 100, 'S-102/survey-300h.csv'),
      row('one file', '2024-03-01', 200, 'S-102/survey-300h.csv'),
      row('no reference', '2024-02-01', 100, 'S-101/survey-1500h.csv'),
      made('backwards', 'S-103', '2024-06-01'),
      row('backwards', '2024-02-01', 400, 'S-103/survey-400h.csv'),
      made('ambiguous', 'S-105', '03/04/2024'),
    ]);
    expect(Object.fromEntries(Object.entries(parts).map(([part, { cause }]) => [part, cause || '']))).toEqual(
      {
        sound: '',
        repeated: expect.stringMatching(/log.csv:\d: the row repeats line \d/),
        'one file': expect.stringContaining('One file cannot serve two inspections'),
        'no reference': expect.stringContaining('has no reference'),
        backwards: expect.stringContaining('the exposure runs backwards'),
        ambiguous: expect.stringContaining('2024-04-03 or 2024-03-04?'),
      },
    );
    expect(read('out/reports/sound.html')).toContain('&#60;b&#62;OP');
  }, 60_000);
});

it('judges the later of two inspections at one exposure, however its date is written', () => {
  const { run, read } = laboratory();
  const { parts } = run([
    'P,15 Jan 2024,0,S-101/survey-0h.csv,S-101/xray-0h.csv,a,b',
    'P,2 Nov 2024,600,S-101/survey-1500h.csv,,a,b',
    'P,23 May 2024,600,S-101/survey-600h.csv,,a,b',
  ]);
  expect(parts.P).toMatchObject({ status: 'ok', date: '2024-11-02' });
  expect(read('out/reports/P.html')).toMatch(/<dt>Survey<\/dt><dd>S-101\/survey-1500h.csv/);
}, 60_000);

it('gives a single pipeline the same record', () => {
  const starter = readFileSync(join(root, 'pipelines/monitor.yaml'), 'utf8').replaceAll(
    'data/',
    `${root}/pipelines/data/`,
  );
  const record =
    '  record: { use: record/inspection, in: { retention: retention }, with: { part: P-7, date: 3 March 2025, operator: OP-1 } }\n';
  const space = workspace({
    'p.yaml': starter
      .replace('  report:', `${record}  report:`)
      .replace('sections: [', 'sections: [record, '),
  });
  expect(space.command('run', 'p.yaml', '--out', 'out').status).toBe(0);
  expect(space.json('out/record.json')).toMatchObject({
    part: 'P-7',
    date: '2025-03-03',
    verdict: 'pass',
    identifier: expect.stringMatching(/^(\w{4}-){3}\w{4}$/),
  });
  expect(readFileSync(space.path('out/report.html'), 'utf8')).toContain('Inspected by');
});

it('takes surveys of both waves', () => {
  const { space, run, read } = laboratory();
  const model = exactModel(murnaghan(murnaghanPresets['aa7075-t651']));
  const made = checkMarkProfile({ surface: -250, peak: -420, peakDepth: 0.2, zeroDepth: 0.8 });
  const paths = surveyGrid([0, 60, 120], [10, 20, 30]).map((point) => ({
    ...point,
    from: 50 / point.frequency,
    to: 150 / point.frequency,
  }));
  const lines = [1, 0.5].map((mean, visit) => {
    const profile = relaxProfile(made, { mean });
    const { points, skimming } = simulateDispersion(
      model,
      profile,
      surveyGrid([0, 60, 120], [4, 6, 9, 13, 19, 28, 40]),
      { noise: 0.5, paths, skimmingNoise: 10, seed: visit },
    );
    const cells = [...points, ...skimming].map(
      ({ direction, frequency, from = '', to = '', velocity, sd }) => [
        to ? 'skimming' : 'rayleigh',
        direction,
        frequency,
        from,
        to,
        velocity,
        sd,
      ],
    );
    const readings = (visit ? [0] : [0, 0.1, 0.2, 0.35, 0.55, 0.8, 1.2]).map((depth) => [
      depth,
      profile.at(depth).s11,
      profile.at(depth).s22,
      12,
    ]);
    writeFileSync(
      space.path(`lab/s${visit}.csv`),
      ['wave,direction_deg,frequency_MHz,from_mm,to_mm,velocity_m_s,sd_m_s', ...cells].join('\n'),
    );
    writeFileSync(
      space.path(`lab/x${visit}.csv`),
      ['depth_mm,s11_MPa,s22_MPa,sd_MPa', ...readings].join('\n'),
    );
    return `P,202${4 + visit}-01-15,${500 * visit},s${visit}.csv,x${visit}.csv`;
  });
  const { parts } = run(lines, { head: 'part,date,exposure (h),survey,xray' });
  expect(parts.P.verdict).toBe('fail');
  expect(Math.abs(parts.P.retained - 0.5)).toBeLessThan(0.1);
  expect(read('out/reports/P.html')).toContain('21 Rayleigh and 9 skimming');
});
