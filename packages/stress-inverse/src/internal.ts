// What the command joins with `assessment`. It may change in any release.
export * from './index.js';
export { profileFromReadings } from './bayes/from-readings.js';
