// What only the built-in packages need. It may change in any release.
export * from './errors.js';
export { counted, formatList, formatNumber, percent, printable } from './format.js';
export { limits } from './limits.js';
export { depthCurve } from './depth-curve.js';
export { objectSchema } from './stage/param.js';
export { readAgainstDepth, depthQuantity } from './stage/table-params.js';
export { warnOfUnreadColumns } from './stage/unread-columns.js';
export * from './ports/calibration.js';
export { faintResponseSentence, secondWaveSentences } from './ports/design.js';
export * from './ports/dispersion.js';
export * from './ports/effect.js';
export { warningsAmong } from './ports/finding.js';
export { seriesOf, skimmingOf } from './ports/forward.js';
export { constantStep } from './ports/material.js';
export { marginSentence, budgetSentence, sourceName } from './ports/retention.js';
export { inverseWavenumber, seriesVelocity } from './ports/series.js';
export * from './line-source.js';
export { rayleighSpeedSquared } from './rayleigh-speed.js';
export * from './surface-shapes.js';
export * from './two-wave-shapes.js';
export * from './skimming-plan.js';
export { reachRange, skimmingReach, wavelengthRange, roundNumber, layerRange } from './survey-scale.js';
export { estimateRow, standardDeviations } from './bands.js';
export { Findings } from './findings.js';
export {
  bottomOf,
  cutOffDepth,
  errorAmplitudes,
  errorModesOf,
  isEstimate,
  isSameProfile,
} from './uncertain-profile.js';
export { comparisonDepths, errorWindow } from './error-window.js';
export { knownProfile, knownProfileType, type ReadingsInversion } from './stage/known-profile.js';
export * from './path-patterns.js';
export { tooGoodFit } from './builder/data-fit.js';
export { groupAlike, warningsOnce } from './alike.js';
export { dateOfDay, dayNumber, parseDate } from './dates.js';
export { inputWords } from './ports/grounds.js';
