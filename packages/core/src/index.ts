export { ComputationError, InputError, didYouMean, exitCodeOf, messageOf, withContext } from './errors.js';
export { formatList, formatNumber, printable } from './format.js';
export { limits } from './limits.js';
export { depthCurve } from './depth-curve.js';
export * from './stress.js';
export * from './stage/param.js';
export {
  anyType,
  input,
  type Cell,
  type Columns,
  type InputPort,
  type Json,
  type JsonObject,
  type PortType,
} from './stage/port.js';
export * from './stage/stage.js';
export type * from './stage/source-table.js';
export * from './stage/shared-params.js';
export * from './stage/table-params.js';
export * from './ports/calibration.js';
export * from './ports/load-test.js';
export * from './ports/texture.js';
export * from './ports/comparison.js';
export * from './ports/design.js';
export * from './ports/dispersion.js';
export * from './ports/effect.js';
export * from './ports/estimate.js';
export * from './ports/finding.js';
export * from './ports/forward.js';
export * from './ports/kernels.js';
export * from './ports/material.js';
export * from './ports/page.js';
export * from './ports/profile.js';
export * from './ports/readings.js';
export * from './ports/retention.js';
export {
  inverseWavenumber,
  seriesType,
  seriesVelocity,
  type DirectionSeries,
  type DispersionSeries,
  type FittedPoint,
} from './ports/series.js';
export * from './ports/table.js';
export * from './ports/trend.js';
export * from './ports/waveforms.js';
export { polynomialProfile, stressFree, tabulatedProfile } from './profiles.js';
export { lineSourceField } from './line-source.js';
export type * from './study.js';
export * from './surface-shapes.js';
export * from './survey-scale.js';
