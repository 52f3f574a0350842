// What only the built-in packages need. It may change in any release.
export { freeAddresses, hasRoomForWebAssembly } from './address-space.js';
export {
  choleskyInPlace,
  correlateInPlace,
  covarianceRoot,
  solveLowerInPlace,
  solveUpperInPlace,
} from './cholesky.js';
export { eigenvalueSpread } from './eigenvalue-spread.js';
export { lagrangeInterpolator, lobattoNodes } from './lagrange.js';
export { leastSquaresOperator, nullSpace } from './least-squares.js';
export { legendreValues } from './legendre.js';
export { independentPatterns } from './low-rank.js';
export { logNormalCdf, normalQuantileOfLog, reducedChiSquareLimit, truncatedMean } from './normal.js';
export { luSolver } from './lu.js';
export { intervalIndex } from './pchip.js';
export * as powerSeries from './power-series.js';
export {
  addBlock,
  addCombination,
  combinations,
  addOuterProduct,
  addScaled,
  addStretch,
  gram,
  multiplyTransposed,
  multiplyVector,
  transpose,
} from './products.js';
export { sliceDot, tabulate } from './vectors.js';
export { Workspace, type Address } from './workspace.js';
