// Internal names that release 0.1.0 exported, and that therefore keep working. Add none.
export {
  /** @deprecated Internal. */
  choleskyInPlace,
  /** @deprecated Internal. */
  covarianceRoot,
  /** @deprecated Internal. */
  solveLowerInPlace,
  /** @deprecated Internal. */
  solveUpperInPlace,
  /** @deprecated Internal. */
  lagrangeInterpolator,
  /** @deprecated Internal. */
  lobattoNodes,
  /** @deprecated Internal. */
  leastSquaresOperator,
  /** @deprecated Internal. */
  nullSpace,
  /** @deprecated Internal. */
  legendreValues,
  /** @deprecated Internal. */
  luSolver,
  /** @deprecated Internal. */
  intervalIndex,
  /** @deprecated Internal. */
  powerSeries,
  /** @deprecated Internal. */
  multiplyTransposed,
  /** @deprecated Internal. */
  sliceDot,
} from './internal.js';
