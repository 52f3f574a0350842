import { intervalProblem, param, type Param } from '@raystress/core';
import { defaultSpan } from '@raystress/core/internal';

export const velocitySd = (description: string): Param<number> =>
  param.number(description, { unit: 'm/s', minimum: 0, maximum: 1000 });

export const spanParam = param.number(
  'The ratio of two frequencies whose errors have a correlation of 0.6.',
  {
    minimum: 1.05,
    maximum: 100,
    default: defaultSpan,
  },
);

/** For a range that is sampled in equal ratios. */
export const positiveRangeProblem = (
  name: string,
  range: readonly number[] | undefined,
): string | undefined =>
  intervalProblem(name, range) ?? (range?.[0] === 0 ? `${name} must start above zero` : undefined);
