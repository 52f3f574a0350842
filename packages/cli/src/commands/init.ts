import {
  constants,
  copyFileSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { InputError } from '@raystress/core';
import { formatList, messageOf } from '@raystress/core/internal';
import { packageFolder } from '../installation.js';
import { print } from '../terminal.js';

type Files = Record<string, string>;

const onePart: Files = {
  'pipeline.yaml': 'examples/starter.yaml',
  'pipeline.schema.json': 'schemas/pipeline.schema.json',
  'data/survey.csv': 'pipelines/data/shaft/survey-800h.csv',
  'data/reference.csv': 'pipelines/data/shaft/survey-made.csv',
  'data/baseline.csv': 'pipelines/data/shaft/xray-made.csv',
};

const filesUnder = (folder: string): string[] =>
  readdirSync(join(packageFolder, 'pipelines', folder), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesUnder(posix.join(folder, entry.name)) : posix.join(folder, entry.name),
  );

const fleet = (): Files => ({
  'fleet.yaml': 'pipelines/fleet.yaml',
  'pipeline.schema.json': 'schemas/pipeline.schema.json',
  ...Object.fromEntries(
    ['include/aa7075.yaml', ...filesUnder('data/fleet')].map((name) => [name, `pipelines/${name}`]),
  ),
});

export function init(folder: string, options: { readonly fleet?: boolean } = {}): void {
  // The starter's files, each with its source in the package. The pipeline comes first.
  const files = options.fleet ? fleet() : onePart;
  const names = Object.keys(files);
  try {
    const taken = names.filter((name) => lstatSync(join(folder, name), { throwIfNoEntry: false }));
    if (taken.length > 0)
      throw new Error(`it already has ${formatList(taken, 5)}. Nothing was written; choose another folder.`);
    for (const [name, source] of Object.entries(files)) {
      const [from, to] = [join(packageFolder, source), join(folder, name)];
      mkdirSync(dirname(to), { recursive: true });
      // The editor's schema lies beside the pipeline here.
      if (name === names[0])
        writeFileSync(to, readFileSync(from, 'utf8').replace('$schema=../schemas/', '$schema='), {
          flag: 'wx',
        });
      else copyFileSync(from, to, constants.COPYFILE_EXCL);
    }
  } catch (error) {
    throw new InputError(`cannot write a starter in ${folder}: ${messageOf(error)}`);
  }
  const written = options.fleet ? [...names.slice(0, 3), 'data/fleet/log.csv with its surveys'] : names;
  print(
    `Wrote ${formatList(written)} in ${folder}. The sample data are synthetic.\nNext: raystress run ${join(folder, names[0])}`,
  );
}
