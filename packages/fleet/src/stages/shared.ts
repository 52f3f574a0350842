import { param, type Param } from '@raystress/core';

export const text = (description: string): Param<string | undefined> =>
  param.optional(param.text(description));

export const dateOrder = param.optional(
  param.choice('How to read a date such as 03/04/2025, where nothing else shows it.', [
    'day-first',
    'month-first',
  ]),
);
