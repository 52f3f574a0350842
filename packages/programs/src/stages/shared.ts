import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { InputError, param, type Param, type Received, type StageContext } from '@raystress/core';
import type { Fields } from '../fields.js';
import type { Program } from '../program.js';

const words = (description: string): Param<(string | number)[]> =>
  param.list(description, { schema: { type: ['string', 'number'] } }, { minItems: 0, default: [] });

const parameters: Param<Fields> = {
  schema: { type: 'object', description: 'Sent to it with every request.', default: {} },
};

export const programParams = {
  script: param.file('The program. It runs with your permissions, in the folder of the pipeline.'),
  interpreter: param.optional(
    param.text(
      'What runs the script, such as python3: a name on the PATH, or a path. An executable needs none.',
    ),
  ),
  options: words("The interpreter's arguments, before the script."),
  args: words("The script's arguments. No shell sees them."),
  files: param.list('Other files that it imports or reads, to be hashed with it.', param.file('A file.'), {
    minItems: 0,
    default: [],
  }),
  parameters,
  timeout: param.number('How long it may work on one request.', {
    unit: 's',
    exclusiveMinimum: 0,
    maximum: 1e6,
    default: 60,
  }),
};

type ProgramParams = Received<typeof programParams>;

export const checkProgram = ({ interpreter, options }: ProgramParams): string | undefined =>
  options.length > 0 && !interpreter
    ? '"options" are for an "interpreter"; the script\'s own go in "args"'
    : undefined;

/** `role` keeps a script's two uses in two processes, since an inversion waits for its forward model. */
export function programOf(role: string, params: ProgramParams, { locate, readFile }: StageContext): Program {
  const { script, interpreter, options, args, files, parameters, timeout } = params;
  if (!locate) throw new InputError('a program can be run only from a pipeline, which says where it lies');
  // Reading puts the files on record, and one that has changed gets a new process.
  const hashes = [script, ...files].map((file) =>
    createHash('sha256')
      .update(readFile(file, { large: true }))
      .digest('hex'),
  );
  const first = interpreter ? [/[/\\]/.test(interpreter) ? locate(interpreter) : interpreter] : [];
  const [command, ...rest] = [...first, ...options, locate(script), ...args].map(String);
  const start = { command, args: rest, cwd: locate('.') };
  const launch = { ...start, key: JSON.stringify([role, start, hashes]) };
  return { name: basename(script), launch, timeout, parameters };
}
