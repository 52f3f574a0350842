// A rerun keeps each case in which nothing has changed, wherever it now stands in the study, and says why it computes the rest.
import { formatList } from '@raystress/core/internal';
import { groupBy } from '@raystress/numerics';
import type { Pipeline } from '../load/pipeline.js';
import { inputPath } from '../run/execute.js';
import { hashIfReadable } from '../run/input-files.js';
import { differences, linesPart, matchesOf, ownBasis } from './basis.js';
import { caseName } from './case-names.js';
import { casesOf, type CaseRecord, type Journal, type JournalHeader } from './journal.js';

/** Why each case is computed, by its number. */
export type Reasons = Map<number, string>;

export type Rerun = {
  readonly kept: number;
  readonly computed: readonly { readonly because: string; readonly cases: readonly string[] }[];
};

const mostReasons = 10;
const changed = (parts: readonly string[]) =>
  parts.length > 0 ? `${formatList(parts, 3)} changed` : undefined;

/** The journal to go on from: the cases of `earlier` that still hold, under their new numbers. */
export function keepUnchanged(
  earlier: Journal,
  header: JournalHeader,
  pipeline: Pipeline,
): { journal: Journal; reasons: Reasons } {
  const { study } = header;
  const shared = changed(differences(earlier.header.basis ?? {}, header.basis ?? {}));
  const byName = new Map(
    [...earlier.cases].map(([i, record]) => [caseName(earlier.header.study, i), record]),
  );
  const hashes = new Map<string, string | undefined>();
  const isAsRead = (file: string) => {
    if (!hashes.has(file)) hashes.set(file, hashIfReadable(inputPath(pipeline, file)));
    return earlier.inputs.has(file) && hashes.get(file) === earlier.inputs.get(file);
  };
  const whyAgain = ({ basis }: CaseRecord, index: number) => {
    if (!basis) return 'it had an error';
    const matches = matchesOf(pipeline, Object.keys(basis.matches));
    return (
      changed(differences(basis.own, ownBasis(study, index, basis.own[linesPart] !== undefined))) ??
      changed(basis.files.filter((file) => !isAsRead(file))) ??
      changed(differences(basis.matches, matches).map((pattern) => `the files that match ${pattern}`))
    );
  };
  const journal: Journal = { header, inputs: new Map(), cases: new Map() };
  const reasons: Reasons = new Map();
  for (const index of casesOf(header)) {
    const record = byName.get(caseName(study, index));
    const reason = shared ?? (record ? whyAgain(record, index) : 'it had no result');
    if (reason) reasons.set(index, reason);
    if (reason || !record) continue;
    journal.cases.set(index, { ...record, case: index });
    for (const file of record.basis?.files ?? []) journal.inputs.set(file, earlier.inputs.get(file) ?? '');
  }
  return { journal, reasons };
}

export function rerunOf({ header, cases }: Journal, reasons: Reasons): Rerun {
  const ordered = [...reasons].sort(([a], [b]) => a - b);
  return {
    kept: cases.size,
    computed: [...groupBy(ordered, ([, reason]) => reason)].map(([because, members]) => ({
      because,
      cases: members.map(([index]) => caseName(header.study, index)),
    })),
  };
}

export function describeRerun({ kept, computed }: Rerun): string {
  const count = computed.reduce((total, { cases }) => total + cases.length, 0);
  return [
    `Keeping ${kept} unchanged ${kept === 1 ? 'case' : 'cases'}, and computing ${count}${count > 0 ? ':' : '.'}`,
    ...computed.slice(0, mostReasons).map(({ because, cases }) => `  ${formatList(cases, 5)}: ${because}`),
    ...(computed.length > mostReasons ? ['  … the other reasons are in run.json'] : []),
  ].join('\n');
}
