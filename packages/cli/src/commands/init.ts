import { constants, copyFileSync, lstatSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '@raystress/core';
import { formatList, messageOf } from '@raystress/core/internal';
import { packageFolder } from '../installation.js';
import { print } from '../terminal.js';

/** The starter's files, each with its source in the package. */
const files = {
  'pipeline.yaml': 'examples/starter.yaml',
  'pipeline.schema.json': 'schemas/pipeline.schema.json',
  'data/survey.csv': 'pipelines/data/shaft/survey-800h.csv',
  'data/reference.csv': 'pipelines/data/shaft/survey-made.csv',
  'data/baseline.csv': 'pipelines/data/shaft/xray-made.csv',
};

export function init(folder: string): void {
  try {
    const taken = Object.keys(files).filter((name) =>
      lstatSync(join(folder, name), { throwIfNoEntry: false }),
    );
    if (taken.length > 0)
      throw new Error(`it already has ${formatList(taken)}. Nothing was written; choose another folder.`);
    for (const [name, source] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      copyFileSync(join(packageFolder, source), join(folder, name), constants.COPYFILE_EXCL);
    }
  } catch (error) {
    throw new InputError(`cannot write a starter in ${folder}: ${messageOf(error)}`);
  }
  print(
    `Wrote ${formatList(Object.keys(files))} in ${folder}. The sample data are synthetic.\nNext: raystress run ${join(folder, 'pipeline.yaml')}`,
  );
}
