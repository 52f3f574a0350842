// A deep-rolled steel plate under a fixed probe, as made and after service.
import { surveyGrid } from 'raystress/core';
import { exactModel } from 'raystress/impedance-engine';
import { murnaghan, murnaghanPresets } from 'raystress/material-model';
import { seededRandom } from 'raystress/numerics';
import { checkMarkProfile, relaxProfile, simulateDispersion } from 'raystress/simulator';
import { stages } from '../../pipelines/plugins/two-wave-part.mjs';
import { stressColumns, table } from './table.mjs';

const made = checkMarkProfile({
  surface: -480,
  peak: -720,
  peakDepth: 0.6,
  zeroDepth: 2.2,
  deviatoric: -90,
  zeta: 0,
});
const paths = surveyGrid([0, 45, 90], [5, 7.5, 10, 15, 20]).map((point) => ({ ...point, from: 10, to: 25 }));
const coldWorked = stages.find(({ name }) => name === 'part/cold-worked-in-three');

function visitFiles(name, visit, retained, depths) {
  const state = `a deep-rolled, cold-worked plate of rail steel, ${visit > 0 ? `which retains ${retained}` : 'as made'}.`;
  const profile = relaxProfile(made, { mean: retained, deviatoric: retained });
  const steel = murnaghan(murnaghanPresets['rail-steel']);
  const material = coldWorked.run(
    { material: steel, profile: made },
    { sd: 0.003, changed: 0.15 * visit, seed: 1 },
  );
  // The probe's delay adds 12 m/s to both surveys, and the later one is 1.5 m/s slower for a warmer day.
  const noise = { paths, skimmingNoise: 1, skimmingOffset: 12 - 1.5 * visit, seed: 1 + visit };
  const { skimming } = simulateDispersion(exactModel(material), profile, [], noise);
  const nanoseconds = ({ from, to, velocity }) => (1e6 * (to - from)) / velocity;
  const { normal } = seededRandom(1 + visit, 'readings');
  const readings = depths.map((depth) => {
    const { s11, s22, s12 } = profile.at(depth);
    return { depth, s11: s11 + 20 * normal(), s22: s22 + 20 * normal(), s12: s12 + 20 * normal() };
  });
  return {
    [`steel/times-${name}.csv`]: table(`times of flight between two receivers on ${state}`, skimming, [
      ['direction (deg)', ({ direction }) => direction],
      ['frequency (MHz)', ({ frequency }) => frequency],
      ['time of flight (ns)', nanoseconds, 2],
      ['sd (ns)', (point) => (nanoseconds(point) * point.sd) / point.velocity, 2],
    ]),
    [`steel/xray-${name}.csv`]: table(`X-ray readings of ${state}`, readings, [
      ['depth_mm', ({ depth }) => depth],
      ...stressColumns(0),
      ['sd_MPa', () => 20],
    ]),
  };
}

export const steelFiles = () => ({
  ...visitFiles('made', 0, 1, [0, 0.15, 0.35, 0.6, 1, 1.5, 2.2, 3, 4]),
  ...visitFiles('now', 1, 0.9, [0]),
});
