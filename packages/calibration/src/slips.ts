// The ordinary slips in describing a load test. Each is tried: the test is put right, and fitted again.
import {
  inPlaneComponents,
  stressFrom,
  type ForwardModel,
  type LoadTest,
  type Material,
  type Stress,
} from '@raystress/core';
import { dot, sum } from '@raystress/numerics';
import {
  bodyOf,
  isSkimming,
  loadResponse,
  pathStretches,
  velocitiesUnder,
  type EitherPoint,
} from './coupon.js';
import { derivatives } from './fit-constants.js';
import { combined, linearFit } from './linear-fit.js';
import { lineMeans, type Groups } from './load-lines.js';

const megapascalsPerKsi = 6.894757;
/** MPa. */
const probe = 100;

interface Description {
  readonly path: LoadTest['path'];
  /** The stress that was applied, where this one is declared. */
  applied(declared: Stress): Stress;
}

const times = (factor: number) => (stress: Stress) => stressFrom((c) => factor * (stress[c] ?? 0));

const slipsOf = (path: LoadTest['path']): (Description & { slip: string })[] => [
  { slip: 'the loads have the wrong sign (tension is positive)', path, applied: times(-1) },
  path === 'fixed'
    ? {
        slip: 'the path stretches with the coupon (give path: stretches)',
        path: 'stretches',
        applied: times(1),
      }
    : {
        slip: 'the path does not stretch with the coupon (give path: fixed)',
        path: 'fixed',
        applied: times(1),
      },
  { slip: 'the loads are in ksi, and were read as MPa', path, applied: times(megapascalsPerKsi) },
  {
    slip: 'the directions along and across the load are swapped (θ = 90° is along axis 1)',
    path,
    applied: ({ s11, s22, s12 }) => ({ s11: s22, s22: s11, s12: -s12 }),
  },
];

export interface TriedSlip {
  /** A clause, such as "the loads are in ksi". */
  readonly slip: string;
  /** The fit's unknowns once it is put right. */
  readonly unknowns: readonly number[];
  /** The natural logarithm of how much better the test then agrees with the guess and with itself. */
  readonly logOdds: number;
}

/** A finished fit, whose unknowns are standard normal and zero at the guess. */
export interface FittedTest {
  readonly points: readonly EitherPoint[];
  readonly path: LoadTest['path'];
  readonly lines: Groups;
  readonly sds: readonly number[];
  readonly unknowns: readonly number[];
  materialAt(unknowns: readonly number[]): Material;
  modelOf(material: Material): ForwardModel;
}

/**
 * The likeliest first. The slopes are linear in the constants, so one step from the fit serves for each. How good the
 * guess is, is not taken on trust: under a prior of any width, a fit at the distance d from it, in k combinations that
 * the test determines, has the weight d⁻ᵏ·exp(−χ²/2).
 */
export function trySlips(test: FittedTest): TriedSlip[] {
  const { points, lines, sds, unknowns } = test;
  const responseAt = (at: readonly number[]) => {
    const material = test.materialAt(at);
    const under = velocitiesUnder(test.modelOf(material), points);
    const unloaded = under(stressFrom(() => 0));
    const slopes = inPlaneComponents.map((component) =>
      under(stressFrom((c) => (c === component ? probe : 0))).map((v, i) => (v - unloaded[i]) / probe),
    );
    return { unloaded, slopes, body: bodyOf(material) };
  };
  const here = responseAt(unknowns);
  const slopesOf = derivatives(responseAt, unknowns, here);
  const changes = (values: readonly number[]) =>
    lineMeans(values, sds, lines).map((level, i) => (values[i] - level) / sds[i]);
  const straight = ({ unloaded, slopes }: typeof here, stress: Stress, i: number) =>
    unloaded[i] + sum(inPlaneComponents.map((c, k) => stress[c] * slopes[k][i]));
  // The skimming wave changes so much that its load lines bend, which must not count for or against a slip.
  const bent = points.some(isSkimming)
    ? loadResponse(test.modelOf(test.materialAt(unknowns)), points)(1)
    : [];
  const measured = changes(
    points.map(({ velocity, stress, to }, i) =>
      to === undefined ? velocity : velocity - bent[i] + straight(here, stress, i),
    ),
  );

  function fitAs(description: Description) {
    const loaded = points.map((point) => ({ ...point, stress: description.applied(point.stress) }));
    const predict = (response: typeof here) => {
      const stretches = description.path === 'stretches' ? pathStretches(response.body, loaded) : undefined;
      return changes(loaded.map(({ stress }, i) => straight(response, stress, i) / (stretches?.[i] ?? 1)));
    };
    const columns = slopesOf(predict);
    const data = combined(measured, [predict(here), ...columns], [-1, ...unknowns]);
    const { mean, determined } = linearFit(columns, data);
    const left = combined(
      data,
      columns,
      mean.map((z) => -z),
    );
    return { mean, determined, distance: Math.sqrt(dot(mean, mean)), chiSquare: dot(left, left) };
  }

  const declared = fitAs({ path: test.path, applied: times(1) });
  return slipsOf(test.path)
    .map((description) => {
      const { mean, distance, chiSquare } = fitAs(description);
      const nearer = declared.determined * Math.log(declared.distance / distance);
      return {
        slip: description.slip,
        unknowns: mean,
        logOdds: nearer + (declared.chiSquare - chiSquare) / 2,
      };
    })
    .sort((a, b) => b.logOdds - a.logOdds);
}
