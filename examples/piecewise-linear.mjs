import { inverse, Matrix } from 'ml-matrix';
import * as core from 'raystress/core';

const { inPlaneComponents: components, input, param } = core;
const depths = Array.from({ length: 21 }, (_, i) => 3 * (i / 20) ** 2); // mm
const hats = core.hatFunctions(depths);
// The unknowns are s11 at every depth, then s22, then s12, and last an offset of all velocities.
const nodes = components.flatMap((component) => depths.map((depth, j) => ({ component, depth, j })));
const ofStress = (matrix) => matrix.subMatrix(0, nodes.length - 1, 0, nodes.length - 1).to2DArray();

function invert({ forward, data: { points }, readings = [] }, params) {
  if (points.some(({ sd }) => !sd)) throw new core.InputError('every point needs an sd');
  // The regularisation: neighbouring depths are alike, to within a prior sd of stressSd.
  const alike = (a, b) => (a.component === b.component ? Math.exp(-Math.abs(a.j - b.j) / 15) : 0);
  const prior = Matrix.eye(nodes.length + 1).mul(params.offsetSd ** 2);
  nodes.forEach((a, i) => nodes.forEach((b, k) => prior.set(i, k, params.stressSd ** 2 * alike(a, b))));
  const sds = [...points, ...readings].map(({ sd, redundancy = 1 }) => sd * Math.sqrt(redundancy));
  const readingRows = readings.map(({ component, depth }) =>
    nodes.map((node) => (node.component === component ? hats[node.j].at(depth) : 0)).concat(0),
  );
  let [mean, posterior, predicted] = [nodes.map(() => 0)];
  for (let step = 0; step < 3; step++) {
    // Gauss–Newton: the data less the model's intercept are linear in the unknowns.
    const profile = core.piecewiseLinearProfile(depths, mean);
    const { velocities, jacobian } = core.sensitivityOf(forward, profile, points, hats);
    const rows = points.map((_, i) => [...jacobian.subarray(i * nodes.length, (i + 1) * nodes.length), 1]);
    const design = new Matrix([...rows, ...readingRows]);
    const times = (unknowns) => design.mmul(Matrix.columnVector(unknowns)).to1DArray();
    const intercepts = times([...mean, 0]).map((signal, i) => velocities[i] - signal);
    const observed = [...points.map((p, i) => p.velocity - intercepts[i]), ...readings.map((r) => r.value)];
    const weighted = design.transpose().divRowVector(sds.map((sd) => sd ** 2));
    posterior = inverse(weighted.mmul(design).add(inverse(prior)));
    const unknowns = posterior.mmul(weighted.mmul(Matrix.columnVector(observed))).to1DArray();
    const signals = times(unknowns);
    [mean, predicted] = [unknowns.slice(0, -1), points.map((_, i) => intercepts[i] + signals[i])];
  }
  const given = { survey: points, readings };
  const inputs = Object.keys(given).filter((name) => given[name].length > 0);
  const omit = {
    survey: { forward, data: { points: [] }, readings },
    readings: { forward, data: { points } },
  };
  return core.buildEstimate({
    method: 'piecewise-linear',
    depths,
    mean,
    covariance: ofStress(posterior),
    // The rest is optional. Each part lets the verdict make a further check.
    fit: points.length > 0 ? core.dataFit(points, predicted) : undefined,
    resolution: core.resolutionFrom(depths, { prior: ofStress(prior), posterior: ofStress(posterior) }),
    assumptions: { inputs, smoothSurface: true },
    without: inputs.length > 1 ? (name) => invert(omit[name], params) : undefined,
  });
}

export const stages = [
  core.defineStage({
    name: 'invert/piecewise-linear',
    summary: 'Regularised least squares for a stress that is linear between fixed depths.',
    inputs: {
      forward: input.one(core.forwardType, 'The model.'),
      data: input.one(core.dispersionType, 'The survey.'),
      readings: input.optional(core.readingsType, 'Stresses measured by other means.'),
    },
    params: {
      stressSd: param.number('The prior sd of a stress.', { unit: 'MPa', exclusiveMinimum: 0, default: 300 }),
      offsetSd: param.number('That of the offset.', { unit: 'm/s', exclusiveMinimum: 0, default: 1 }),
    },
    output: core.estimateType,
    run: invert,
  }),
];
