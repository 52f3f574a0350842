import { openInputFile } from '@raystress/tables';
import { expect, it } from 'vitest';
import { inspect } from '../src/index.js';
import { fixture, read, scratchFile } from './harness.js';

const ignore = () => undefined;
const look = (path) => inspect(openInputFile(path, 'a', Infinity, ignore), ignore);

const samples = (row) => Array.from({ length: 20 }, (_, i) => row(i)).join('\n');

it.each([
  ['angle_deg,f_MHz,v_m_s,time_s\n0,4,2900,1\n', 'read/dispersion', 'a survey of 1 point in 1 direction'],
  ['angle (deg),4 MHz (m/s),5 MHz (m/s)\n0,2900,2901\n', 'read/dispersion', 'at 4 to 5 MHz'],
  ['z_mm,s11_MPa,s22_MPa,s12_MPa\n0,-1,-1,0\n1,0,0,0\n', 'read/profile', 'a profile of 2 rows'],
  ['Depth (µm),Stress (MPa)\nSurface,-450 ± 12\n', 'read/readings', '2 readings'],
  ['direction_deg,v0,v1\n0,2900,1\n', 'read/series', '"v1"'],
  ['force_kN,direction_deg,velocity_m_s\n1,0,2900\n', 'read/load-test', '"force_kN"'],
  ['phi1_deg,Phi_deg,phi2_deg\n1,2,3\n', 'read/orientations', '1 rows'],
  [
    `time_ns,C,D,F\n${samples((i) => `${4 * i},1,2,3`)}`,
    'read/waveforms',
    '3 traces of 20 samples, at 250 MHz',
  ],
  [
    `Zeit,Kanal A\n(us),(V)\n${samples((i) => `${i},1`)}`,
    'read/waveforms',
    '1 trace of 20 samples, at 1 MHz',
  ],
  ['case,error\n1,2\n', 'read/table', '"error"'],
])('names the stage for %j', async (content, use, found) => {
  const { stage, contents, notes } = await look(scratchFile(content));
  expect(stage.use).toBe(use);
  expect(contents.join('\n')).toContain(found);
  expect(notes).toEqual([]);
});

it('says what the stage would ask', async () => {
  expect((await look(fixture('exports/corrected-column-ignored/a.csv'))).notes.join()).toContain(
    'could each be the stress',
  );
  expect((await look(fixture('scans/rows.npy'))).stage.with.sampleRate).toBe('<MHz>');
});

it.each([
  'scan.h5',
  'scans/struct-array.mat',
  'scans/groups.h5',
  'scans/channels.tdms',
  'scans/sequence.trc',
])('prints a stage that reads %s once its hints are filled in', async (name) => {
  const { stage, contents } = await look(fixture(name));
  expect(contents.at(-1)).toMatch(/3 traces of \d+ samples, at 250 MHz/);
  const filled = { file: fixture(name), direction: 0, positions: stage.with.positions && [2, 3, 5] };
  const { json } = await read(stage.use, {}, { ...stage.with, ...filled });
  expect(json.traces.map(({ position }) => position)).toEqual([2, 3, 5]);
});
