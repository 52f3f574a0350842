import type { PortType, StageResult } from '@raystress/core';

/** A result on the page. `suffix` tells its headings from those of another of its type. */
export interface Shown<T> extends StageResult {
  readonly value: T;
  readonly suffix: string;
}

export function ofType<T>(results: readonly StageResult[], type: PortType<T>): Shown<T>[] {
  const matching = results.filter((result) => result.type.name === type.name);
  return matching.map((result) => ({
    ...result,
    value: result.value as T,
    suffix: matching.length > 1 ? `: ${result.id}` : '',
  }));
}
