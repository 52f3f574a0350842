// Each command is loaded when it is called, so that --help answers at once.

import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import type { MergeOptions, RunOptions } from './commands/run.js';
import type { VerifyFlags } from './commands/verify.js';
import { version } from './version.js';
import { wantsJson, writeOut } from './standard-output.js';
import { prepareForFailure, supervise } from './supervise.js';

const mostWorkers = 256;
const longestTimeLimit = 1_000_000;

function parseWorkers(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) < 1 || Number(text) > mostWorkers)
    throw new InvalidArgumentError(`Expected a whole number from 1 to ${mostWorkers}.`);
  return Number(text);
}

function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (!(seconds > 0 && seconds <= longestTimeLimit))
    throw new InvalidArgumentError(`Expected a number of seconds above 0, and at most ${longestTimeLimit}.`);
  return seconds;
}

function parseShard(text: string): { index: number; count: number } {
  const [index, count] = /^(\d{1,5})\/(\d{1,5})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!(index >= 1 && index <= count))
    throw new InvalidArgumentError('Expected i/n with i from 1 to n, such as 2/4.');
  return { index, count };
}

const options = {
  set: () =>
    new Option('--set <var=value>', 'replace a variable; repeatable').argParser(
      (value, earlier: string[] = []) => [...earlier, value],
    ),
  workers: () =>
    new Option('--workers <n>', "threads for a study's cases (default: all cores)").argParser(parseWorkers),
  json: () => new Option('--json', 'print one JSON document instead of text'),
  junit: () => new Option('--junit <file>', 'write the expectations as JUnit XML'),
  mixVersions: () => new Option('--mix-versions', 'join cases that different versions of Raystress computed'),
  pipeline: () => new Option('--pipeline <file>', "include this pipeline's plugins"),
};

const program = new Command('raystress')
  .description('Residual-stress depth profiles from Rayleigh-wave dispersion.')
  .version(version)
  .showSuggestionAfterError()
  .configureOutput({ writeOut })
  .hook('preAction', prepareForFailure)
  .exitOverride()
  .addHelpText(
    'after',
    '\nExit codes: 0 done, 1 an expectation failed, 2 a bad pipeline or input, 3 a computation failed.',
  );

program
  .command('init')
  .description('write a starter pipeline with sample data')
  .argument('[dir]', 'where to write it', '.')
  .option('--fleet', 'start from an inspection log of many parts')
  .action(async (folder: string, given: { fleet?: boolean }) =>
    (await import('./commands/init.js')).init(folder, given),
  );

program
  .command('run')
  .description('run a pipeline or a study')
  .argument('<file>', 'the pipeline')
  .option('--out <dir>', 'where to write the results (default: out/<file name>)')
  .addOption(options.set())
  .addOption(options.workers())
  .option('--resume', 'finish an interrupted study, and run its lost cases again')
  .addOption(
    new Option('--restart', "discard a study's progress, and compute every case").conflicts('resume'),
  )
  .option('--shard <i/n>', 'run one of n parts of a study', parseShard)
  .option('--time-limit <seconds>', "stop any of a study's cases that takes longer", parseSeconds)
  .addOption(options.mixVersions())
  .addOption(options.junit())
  .addOption(options.json())
  .action(async (file: string, given: RunOptions) => (await import('./commands/run.js')).run(file, given));

program
  .command('merge')
  .description("join a study's shards")
  .argument('<dirs...>', 'the output folder of every shard')
  .requiredOption('--out <dir>', 'where to write the whole study')
  .addOption(options.mixVersions())
  .addOption(options.junit())
  .addOption(options.json())
  .action(async (folders: string[], given: MergeOptions) =>
    (await import('./commands/run.js')).merge(folders, given),
  );

program
  .command('verify')
  .description("check a run's results and inputs against their hashes, and name what differs")
  .argument('<dir>', 'the output folder')
  .option('--recompute', 'also run the pipeline again, and compare the results')
  .option('--pipeline <file>', 'the pipeline, if it has moved')
  .addOption(options.workers())
  .addOption(options.json())
  .action(async (folder: string, given: VerifyFlags) =>
    (await import('./commands/verify.js')).verify(folder, given),
  );

program
  .command('validate')
  .description('check pipelines without running them')
  .argument('<files...>', 'the pipelines')
  .addOption(options.set())
  .addOption(options.json())
  .action(async (files: string[], given: { set?: string[]; json?: boolean }) =>
    (await import('./commands/inspect.js')).validate(files, given),
  );

program
  .command('inspect')
  .description('say what an input file holds, and print the stage that would read it')
  .argument('<file>', 'a table or a scan')
  .addOption(options.json())
  .action(async (file: string, given: { json?: boolean }) =>
    (await import('./commands/inspect-file.js')).inspectFile(file, given),
  );

program
  .command('graph')
  .description("print a pipeline's stages and links as a Mermaid flowchart")
  .argument('<file>', 'the pipeline')
  .addOption(options.set())
  .addOption(options.json())
  .action(async (file: string, given: { set?: string[]; json?: boolean }) =>
    (await import('./commands/inspect.js')).graph(file, given),
  );

program
  .command('stages')
  .description('list the stages, or describe one')
  .argument('[name]', 'a stage, such as invert/bayes')
  .addOption(options.pipeline())
  .addOption(options.json())
  .addOption(new Option('--markdown', 'print the reference page').conflicts('json'))
  .action(
    async (name: string | undefined, given: { pipeline?: string; json?: boolean; markdown?: boolean }) =>
      (await import('./commands/stages.js')).stages(name, given),
  );

program
  .command('schema')
  .description('print the JSON Schema of pipelines, for an editor')
  .addOption(options.pipeline())
  .action(async (given: { pipeline?: string }) => (await import('./commands/stages.js')).schema(given));

// main.ts acts on it, before anything is loaded.
for (const command of program.commands) command.option('--debug', "print an error's stack");

void supervise(async () => {
  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    if (wantsJson && error.exitCode !== 0)
      (await import('./terminal.js')).printJson({
        status: 'error',
        exitCode: 2,
        errors: error.message.replace(/^error: /, '').split('\n'),
      });
  }
});
