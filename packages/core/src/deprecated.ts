// Internal names that release 0.1.0 exported, and that therefore keep working. Add none.
export {
  /** @deprecated Internal. */
  didYouMean,
  /** @deprecated Internal. */
  exitCodeOf,
  /** @deprecated Internal. */
  messageOf,
  /** @deprecated Internal. */
  withContext,
  /** @deprecated Internal. */
  formatList,
  /** @deprecated Internal. */
  formatNumber,
  /** @deprecated Internal. */
  printable,
  /** @deprecated Internal. */
  limits,
  /** @deprecated Internal. */
  depthCurve,
  /** @deprecated Internal. */
  objectSchema,
  /** @deprecated Internal. */
  readAgainstDepth,
  /** @deprecated Internal. */
  depthQuantity,
  /** @deprecated Internal. */
  seriesOf,
  /** @deprecated Internal. */
  constantStep,
  /** @deprecated Internal. */
  inverseWavenumber,
  /** @deprecated Internal. */
  seriesVelocity,
  /** @deprecated Internal. */
  lineSourceField,
} from './internal.js';
