// The depths over which an estimate's error is taken, whether it is measured or foreseen.
import { linspace } from '@raystress/numerics';
import { sharedParams } from './stage/shared-params.js';

export const errorWindow = sharedParams.interval('The depths that the error is taken over.', 'mm', [0, 0.7]);

/** Evenly spaced, so that the figures do not depend on where either profile is tabulated. */
export const comparisonDepths = (window: readonly number[]): number[] => linspace(window[0], window[1], 141);
