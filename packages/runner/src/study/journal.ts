// A study's progress: a header, then a line for each input file and each finished case, appended as they come.
// A later line for a case replaces an earlier one. A kill can only cut the last line short, and a cut line is dropped, so that its case runs again.
import { existsSync, readFileSync } from 'node:fs';
import { InputError, type Cell, type JsonObject, type StudySummary } from '@raystress/core';
import { messageOf } from '@raystress/core/internal';
import type { Output } from '../output/run-record.js';
import { isMapping } from '../values.js';
import type { CaseBasis, Hashes } from './basis.js';
import type { Study } from './matrix.js';

const journalFormat = { format: 'raystress-progress', formatVersion: 1 } as const;

export type Shard = {
  /** From 1 to `count`. */
  readonly index: number;
  readonly count: number;
};

export interface JournalHeader {
  readonly name: string;
  readonly description?: string;
  readonly pipeline: JsonObject;
  readonly study: Study;
  readonly shard?: Shard;
  /** The version that began it. Release 0.1.0 recorded none. */
  readonly productVersion?: string;
  readonly labels?: StudySummary['labels'];
  /** Only in a study with `reuse`. */
  readonly basis?: Hashes;
}

export interface CaseRecord {
  readonly case: number;
  readonly exitCode: 0 | 1 | 2 | 3;
  /** In the order of `collect`; empty where the case had an error. */
  readonly values: readonly Cell[];
  /** The collected values that are lists, by name. Their places in `values` hold null. */
  readonly lists?: Readonly<Record<string, readonly Cell[] | undefined>>;
  readonly cause?: string;
  readonly warnings: readonly string[];
  readonly synthetic: boolean;
  /** Its error need not happen again, so a resumed study runs it once more. */
  readonly lost?: true;
  /** In a study with `reuse`, unless the case had an error. */
  readonly basis?: CaseBasis;
  readonly reports?: readonly Output[];
  /** The version that computed it, where that is not the header's. */
  readonly productVersion?: string;
}

export interface Journal {
  readonly header: JournalHeader;
  /** The hash of each file read, by its path in the pipeline. */
  readonly inputs: Map<string, string>;
  readonly cases: Map<number, CaseRecord>;
}

/** Cases are dealt to shards in turn, which evens out their cost. */
export function casesOf({ study, shard = { index: 1, count: 1 } }: JournalHeader): number[] {
  return Array.from({ length: study.size }, (_, index) => index).filter(
    (index) => index % shard.count === shard.index - 1,
  );
}

export const casesLeft = ({ header, cases }: Journal): number =>
  casesOf(header).filter((index) => !cases.has(index)).length;

export const reportsOf = ({ cases }: Journal): Output[] =>
  [...cases.values()].sort((a, b) => a.case - b.case).flatMap(({ reports = [] }) => reports);

export const journalLine = (entry: object): string => `${JSON.stringify(entry)}\n`;

/** In a fixed order, so that the bytes do not depend on which worker finished first. */
export function formatJournal({ header, inputs, cases }: Journal): string {
  const { name, description, pipeline, study, shard, productVersion, labels, basis } = header;
  return [
    { ...journalFormat, productVersion, name, description, pipeline, study, shard, labels, basis },
    ...[...inputs.keys()].sort().map((input) => ({ input, sha256: inputs.get(input) })),
    ...[...cases.values()].sort((a, b) => a.case - b.case),
  ]
    .map(journalLine)
    .join('');
}

export function readJournal(path: string): Journal | undefined {
  if (!existsSync(path)) return undefined;
  let line = 0;
  try {
    const entries = readFileSync(path, 'utf8')
      .split('\n')
      .slice(0, -1)
      .map((text, i): unknown => ((line = i), JSON.parse(text)));
    const [first] = entries;
    line = 0;
    if (!isMapping(first) || first.format !== journalFormat.format || !isMapping(first.study))
      throw new Error('it has no header');
    if (first.formatVersion !== journalFormat.formatVersion)
      throw new Error('it was written by a newer Raystress');
    const journal: Journal = {
      header: first as unknown as JournalHeader,
      inputs: new Map(),
      cases: new Map(),
    };
    for (line = 1; line < entries.length; line++) {
      const entry = entries[line] as Partial<CaseRecord> & { input?: string; sha256?: string };
      if (entry.input !== undefined) journal.inputs.set(entry.input, entry.sha256 ?? '');
      else if (typeof entry.case === 'number' && entry.values && entry.warnings)
        journal.cases.set(entry.case, entry as CaseRecord);
      else throw new Error('this line is no case');
    }
    return journal;
  } catch (error) {
    throw new InputError(
      `${path}:${line + 1}: this is not a study's progress (${messageOf(error)}). Move the file away, or choose another --out.`,
    );
  }
}
