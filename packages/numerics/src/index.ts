export { cubicBSplines, type BasisFunction } from './b-spline.js';
export { choleskyInPlace, covarianceRoot, solveLowerInPlace, solveUpperInPlace } from './cholesky.js';
export { lagrangeInterpolator, lobattoNodes } from './lagrange.js';
export { leastSquaresOperator, nullSpace } from './least-squares.js';
export { gaussLegendre, integratePiecewise, legendreValues, type QuadratureRule } from './legendre.js';
export { independentPatterns } from './low-rank.js';
export { logNormalCdf, normalQuantileOfLog, reducedChiSquareLimit, truncatedMean } from './normal.js';
export { luSolver } from './lu.js';
export { intervalIndex, pchip, type Interpolant } from './pchip.js';
export * as powerSeries from './power-series.js';
export {
  addCombination,
  addOuterProduct,
  addScaled,
  multiplyTransposed,
  multiplyVector,
  transpose,
} from './products.js';
export { seededRandom, type Random } from './random.js';
export { mean, median, quantile, rootMeanSquare, standardDeviation, sum } from './statistics.js';
export { distinct, dot, extent, groupBy, linspace, sliceDot, tabulate } from './vectors.js';
