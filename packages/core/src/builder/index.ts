export { buildEstimate, type EstimateGrounds, type EstimateParts } from './build-estimate.js';
export { dataFit } from './data-fit.js';
export { type Covariance, type NodeStresses } from './node-values.js';
export { hatFunctions, piecewiseLinearProfile } from './piecewise-linear.js';
export { resolutionFrom } from './resolution.js';
export { perturbedProfile, sensitivityOf } from './sensitivity.js';
