// Whether cases that were computed apart belong together.
import { InputError } from '@raystress/core';
import { formatList } from '@raystress/core/internal';
import type { Journal, JournalHeader } from './journal.js';

const parts = {
  sha256: 'the pipeline file',
  included: 'an included file',
  overrides: 'the values given by --set',
  plugins: 'a plugin',
  pluginModules: 'a plugin',
};

/** How two runs' pipelines differ, if they do. The file may have been renamed. Release 0.1.0 recorded no `pluginModules`. */
export function pipelineDifference(
  { pipeline: a }: JournalHeader,
  { pipeline: b }: JournalHeader,
): string | undefined {
  return Object.entries(parts).find(
    ([key]) =>
      a[key] !== undefined && b[key] !== undefined && JSON.stringify(a[key]) !== JSON.stringify(b[key]),
  )?.[1];
}

/** The version that computed each case, where it is recorded. */
export const versionsOf = ({ header, cases }: Journal): (string | undefined)[] =>
  [...cases.values()].map(({ productVersion = header.productVersion }) => productVersion);

/** `advice` is how to go on without mixing them. */
export function requireOneVersion(
  versions: readonly (string | undefined)[],
  job: string,
  advice: string,
): void {
  const known = [...new Set(versions)].filter((version) => version !== undefined);
  if (known.length > 1)
    throw new InputError(
      `cannot ${job}: that would join cases from versions ${formatList(known)} of Raystress, whose results may differ. ${advice}, or allow it with --mix-versions.`,
    );
}

export function versionWarnings(journal: Journal): string[] {
  const versions = [...new Set(versionsOf(journal))].map((version) => version ?? 'one that was not recorded');
  return versions.length > 1
    ? [`the cases come from several versions of Raystress: ${formatList(versions.sort())}`]
    : [];
}
