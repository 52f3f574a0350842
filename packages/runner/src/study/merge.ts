import { join } from 'node:path';
import { InputError } from '@raystress/core';
import { formatList } from '@raystress/core/internal';
import { pipelineOf } from '../output/identity.js';
import { journalName } from '../output/layout.js';
import { readOwnJournal, readRecord } from '../output/run-record.js';
import { recordFailure, transact, type OutputOptions } from '../output/transact.js';
import type { Outcome } from '../run/outcome.js';
import { pipelineDifference, requireOneVersion, versionsOf } from './compatibility.js';
import { concludeStudy, type RenderStudy } from './conclude.js';
import { casesLeft, formatJournal, readJournal, reportsOf, type Journal, type Shard } from './journal.js';
import type { ResumeOptions } from './resume.js';

export type MergeOptions = Pick<ResumeOptions, 'mixVersions'> & Omit<OutputOptions, 'isDefaultFolder'>;
type FinishedShard = Journal & Shard & { readonly folder: string };

function readShard(folder: string): FinishedShard {
  const journal = readJournal(join(folder, journalName));
  if (!journal?.header.shard)
    throw new InputError(
      `${folder} holds no shard of a study. Expected the --out folder of a run with --shard.`,
    );
  const left = casesLeft(journal);
  if (left > 0)
    throw new InputError(`the shard in ${folder} has ${left} cases to go. Finish it with --resume.`);
  const record = readRecord(folder);
  if (record?.error !== undefined && pipelineOf(record).id)
    throw new InputError(
      `the last run in ${folder} ended in an error, so its cases may be an earlier run's. Run it again, or --resume it.`,
    );
  return { ...journal, ...journal.header.shard, folder };
}

function requireOneStudy(shards: readonly FinishedShard[]): void {
  // Release 0.1.0 recorded less, so the others are compared with a later one if there is any.
  const first = shards.find(({ header }) => header.productVersion) ?? shards[0];
  const hashes = new Map<string, string>();
  const seen = new Map<number, string>();
  for (const { header, inputs, index, count, folder } of shards) {
    const difference =
      pipelineDifference(first.header, header) ??
      (count === first.count ? undefined : 'the number of shards') ??
      [...inputs].find(([input, hash]) => (hashes.get(input) ?? hash) !== hash)?.[0];
    if (difference)
      throw new InputError(`${folder} is no shard of the same study as the others: ${difference} differs.`);
    if (seen.has(index))
      throw new InputError(`shard ${index}/${count} is given twice, in ${seen.get(index)} and ${folder}.`);
    seen.set(index, folder);
    for (const [input, hash] of inputs) hashes.set(input, hash);
  }
  const missing = Array.from({ length: first.count }, (_, i) => i + 1).filter((index) => !seen.has(index));
  if (missing.length > 0)
    throw new InputError(
      `missing ${missing.length > 1 ? 'shards' : 'shard'} ${formatList(missing.map((index) => `${index}/${first.count}`))}. Run with --shard, and add the folder.`,
    );
}

/** Each case keeps the version that computed it. */
function combine(shards: readonly FinishedShard[]): Journal {
  const ordered = shards.toSorted((a, b) => a.index - b.index);
  const { header } = ordered.find((shard) => !shard.header.productVersion) ?? ordered[0];
  const records = ordered.flatMap((shard) =>
    [...shard.cases.values()].map(({ productVersion = shard.header.productVersion, ...record }) => ({
      ...record,
      productVersion: productVersion === header.productVersion ? undefined : productVersion,
    })),
  );
  return {
    header: { ...header, shard: undefined },
    inputs: new Map(shards.flatMap(({ inputs }) => [...inputs])),
    cases: new Map(records.map((record) => [record.case, record])),
  };
}

function requireNoProgress(folder: string): void {
  const present = readJournal(join(folder, journalName));
  if (present && (present.header.shard || casesLeft(present) > 0))
    throw new InputError(
      `${folder} holds a shard or an unfinished study, which a merge would replace. Choose another --out.`,
    );
}

/** Joins the output folders of all shards of a study into what one run would have written. */
export async function mergeShards(
  folders: readonly string[],
  outputPath: string,
  productVersion: string,
  renderPage: RenderStudy,
  options: MergeOptions = {},
): Promise<Outcome> {
  requireNoProgress(outputPath);
  let shards: FinishedShard[];
  try {
    shards = folders.map(readShard);
    requireOneStudy(shards);
    if (!options.mixVersions)
      requireOneVersion(shards.flatMap(versionsOf), 'merge', 'Run the shards with one version');
  } catch (error) {
    // With no shard at all the names were mistyped, which concerns only a folder that a merge may have written.
    const mayBeMerged = readOwnJournal(outputPath) && !pipelineOf(readRecord(outputPath)).id;
    if (mayBeMerged || folders.some(readOwnJournal))
      recordFailure(outputPath, productVersion, error, options);
    throw error;
  }
  const journal = combine(shards);
  return transact(outputPath, { productVersion, pipeline: journal.header.pipeline }, options, (merged) => {
    // Again, now that no other run can change the folder.
    requireNoProgress(outputPath);
    merged.begin({ journal: formatJournal(journal) });
    for (const shard of shards) {
      const missing = merged.recover(reportsOf(shard), shard.folder).at(0);
      if (missing)
        throw new InputError(
          `${join(shard.folder, missing.file)} is missing or was edited. Run that shard with --resume to write it again.`,
        );
    }
    return concludeStudy(journal, merged, renderPage);
  });
}
