import type { ForwardModel } from '@raystress/core';

/** What both of this package's models offer. */
export type FullModel = Required<Omit<ForwardModel, 'shape' | 'curvatureSensitivity' | 'guidedVelocities'>>;
