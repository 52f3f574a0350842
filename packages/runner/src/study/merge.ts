import { join, resolve } from 'node:path';
import { formatList, InputError } from '@raystress/core';
import type { Outcome } from '../run/outcome.js';
import { OutputFolder } from '../run/output-folder.js';
import { concludeStudy, type RenderStudy } from './conclude.js';
import { casesOf, journalName, readJournal, type Journal } from './journal.js';
import { pipelineDifference } from './run-study.js';

function readShard(folder: string) {
  const journal = readJournal(join(folder, journalName));
  if (!journal?.header.shard)
    throw new InputError(
      `${folder} holds no shard of a study. Expected the --out folder of a run with --shard.`,
    );
  const left = casesOf(journal.header).filter((index) => !journal.cases.has(index)).length;
  if (left > 0)
    throw new InputError(`the shard in ${folder} has ${left} cases to go. Finish it with --resume.`);
  return { ...journal, ...journal.header.shard, folder };
}

function combine(folders: readonly string[]): Journal {
  const shards = folders.map(readShard);
  const [first] = shards;
  const merged: Journal = {
    header: { ...first.header, shard: undefined },
    inputs: new Map(),
    cases: new Map(),
  };
  const seen = new Map<number, string>();
  for (const { header, inputs, cases, index, count, folder } of shards) {
    const difference =
      pipelineDifference(first.header, header) ??
      (count === first.count ? undefined : 'the number of shards') ??
      [...inputs].find(([input, hash]) => (merged.inputs.get(input) ?? hash) !== hash)?.[0];
    if (difference)
      throw new InputError(
        `${folder} is no shard of the same study as ${first.folder}: ${difference} differs.`,
      );
    if (seen.has(index))
      throw new InputError(`shard ${index}/${count} is given twice, in ${seen.get(index)} and ${folder}.`);
    seen.set(index, folder);
    for (const [input, hash] of inputs) merged.inputs.set(input, hash);
    for (const [number, record] of cases) merged.cases.set(number, record);
  }
  const missing = Array.from({ length: first.count }, (_, i) => i + 1).filter((index) => !seen.has(index));
  if (missing.length > 0)
    throw new InputError(
      `missing ${missing.length > 1 ? 'shards' : 'shard'} ${formatList(missing.map((index) => `${index}/${first.count}`))}. Run with --shard, and add the folder.`,
    );
  return merged;
}

/** Joins the output folders of all shards of a study into what one run would have written. */
export async function mergeShards(
  folders: readonly string[],
  outputPath: string,
  productVersion: string,
  renderPage: RenderStudy,
): Promise<Outcome> {
  const present = readJournal(join(outputPath, journalName));
  if (
    folders.some((folder) => resolve(folder) === resolve(outputPath)) ||
    (present && (present.header.shard || present.cases.size < present.header.study.size))
  )
    throw new InputError(
      `${outputPath} holds a shard or an unfinished study, which a merge would replace. Choose another --out.`,
    );
  const folder = new OutputFolder(outputPath, productVersion);
  try {
    return await concludeStudy(combine(folders), folder, renderPage);
  } catch (error) {
    if (present) folder.fail(error);
    throw error;
  }
}
