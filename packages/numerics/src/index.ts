export { cubicBSplines, type BasisFunction } from './b-spline.js';
export { gaussLegendre, integratePiecewise, type QuadratureRule } from './legendre.js';
export { pchip, type Interpolant } from './pchip.js';
export { seededRandom, type Random } from './random.js';
export { mean, median, quantile, rootMeanSquare, standardDeviation, sum } from './statistics.js';
export { distinct, dot, extent, groupBy, linspace } from './vectors.js';
export * from './deprecated.js';
