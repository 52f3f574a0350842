import { intervalProblem, param, type Param } from '@raystress/core';

export const velocitySd = (description: string): Param<number> =>
  param.number(description, { unit: 'm/s', minimum: 0, maximum: 1000 });

/** For a range that is sampled in equal ratios. */
export const positiveRangeProblem = (
  name: string,
  range: readonly number[] | undefined,
): string | undefined =>
  intervalProblem(name, range) ?? (range?.[0] === 0 ? `${name} must start above zero` : undefined);
