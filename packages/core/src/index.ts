export { ComputationError, InputError } from './errors.js';
export * from './stress.js';
export { type Schema, type Param, type Params, type Received, param } from './stage/param.js';
export {
  anyType,
  input,
  listed,
  shaped,
  type FieldShape,
  type Cell,
  type Columns,
  type InputPort,
  type Json,
  type JsonObject,
  type PortType,
  type Withheld,
} from './stage/port.js';
export * from './stage/stage.js';
export type * from './stage/source-table.js';
export type * from './stage/table-row.js';
export * from './stage/shared-params.js';
export { tableParams } from './stage/table-params.js';
export { type Uncertain, type FittedLoadPoint, type Calibration } from './ports/calibration.js';
export {
  loadOf,
  loadTestTable,
  loadTestType,
  uniaxialStress,
  type LoadPoint,
  type LoadTest,
  type SkimmingLoadPoint,
} from './ports/load-test.js';
export * from './ports/texture.js';
export * from './ports/comparison.js';
export { type SurveyDesign, designType } from './ports/design.js';
export {
  surveyGrid,
  type SurveyPoint,
  type DispersionPoint,
  type SkimmingPath,
  type SkimmingPoint,
  type Dispersion,
  withBothWaves,
  dispersionType,
} from './ports/dispersion.js';
export type * from './ports/effect.js';
export { effectType, effectsInput } from './ports/effect.js';
export * from './ports/estimate.js';
export { doubtNames, type DoubtName, type Finding } from './ports/finding.js';
export type * from './ports/forward.js';
export { forwardType } from './ports/forward.js';
export * from './ports/grounds.js';
export * from './ports/inspection.js';
export * from './ports/kernels.js';
export {
  constantSds,
  type ElasticLaw,
  type ConstantCovariance,
  type MaterialRecipe,
  type Material,
  materialType,
} from './ports/material.js';
export * from './ports/page.js';
export * from './ports/profile.js';
export * from './ports/readings.js';
export {
  type Interval,
  type LayerFeatures,
  type ByStress,
  type CriterionResult,
  type ErrorBudget,
  type Evidence,
  type Margin,
  type SkippedCheck,
  type Verdict,
  type Retention,
  retentionType,
} from './ports/retention.js';
export { seriesType, type DirectionSeries, type DispersionSeries, type FittedPoint } from './ports/series.js';
export * from './ports/table.js';
export * from './ports/trend.js';
export * from './ports/waveforms.js';
export { polynomialProfile, stressFree, tabulatedProfile } from './profiles.js';
export * from './builder/index.js';
export type * from './study.js';
export * from './deprecated.js';
