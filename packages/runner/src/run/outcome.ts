import type { JsonObject, StudySummary } from '@raystress/core';
import type { CheckedExpectation } from './expectations.js';

/** What a finished run, study or merge tells its caller. */
export interface Outcome {
  readonly name: string;
  /** 0 done, 1 an expectation failed; a study gives 2 or 3 if a case had a bad input or could not be computed. */
  readonly exitCode: 0 | 1 | 2 | 3;
  readonly folder: string;
  /** The files written there, besides run.json. */
  readonly files: readonly string[];
  readonly synthetic: boolean;
  /** A few lines on the results, the most final first. */
  readonly summary: readonly string[];
  readonly warnings: readonly string[];
  /** A study has one for each case; `error` marks a case that gave no values. */
  readonly checks: readonly (CheckedExpectation & { readonly error?: boolean })[];
  /** The results' fields without their tables, by stage id; for a study, its counts and groups. */
  readonly results: JsonObject;
  /** What a study's page is drawn from; a shard has it for its own cases. */
  readonly study?: StudySummary;
}

export function statusOf(exitCode: Outcome['exitCode']): 'ok' | 'failed' | 'error' {
  return exitCode === 0 ? 'ok' : exitCode === 1 ? 'failed' : 'error';
}
