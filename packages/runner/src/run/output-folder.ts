// run.json lists every file that the product wrote in a folder, with its hash. Nothing else there is ever
// overwritten, moved or deleted, and neither is a result that someone has edited.
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { exitCodeOf, formatList, InputError, messageOf, type JsonObject } from '@raystress/core';
import { isList, isMapping, sha256 } from '../values.js';

const runFormat = { format: 'raystress-run', formatVersion: 1 };
const staleFolder = 'stale';

type Owned = { readonly file: string; readonly sha256: string };

/** Through a new file beside it, so that a reader sees the old content or the new, never a part. */
export function writeAtomically(path: string, content: string): void {
  const temporary = `${path}.${process.pid}-${Date.now()}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(temporary, content, { flag: 'wx' });
    renameSync(temporary, path);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    throw new InputError(`cannot write ${path}: ${messageOf(error)}`);
  }
}

const prettyJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

const isPresent = (path: string) =>
  existsSync(dirname(path)) && lstatSync(path, { throwIfNoEntry: false }) !== undefined;

function readRecord(path: string): JsonObject | undefined {
  try {
    const record: unknown = lstatSync(path).isFile() && JSON.parse(readFileSync(path, 'utf8'));
    return isMapping(record) && record.format === runFormat.format ? record : undefined;
  } catch {
    return undefined;
  }
}

export class OutputFolder {
  private owned: Owned[] = [];
  private readonly inputs = new Set<string>();
  /** The pipeline file that wrote the results now in the folder. */
  private readonly earlierPipeline: unknown;
  private keepsStale = false;

  constructor(
    readonly path: string,
    private readonly productVersion: string,
  ) {
    if (path === '') throw new InputError('the output folder has no name. Give --out a folder.');
    if (existsSync(path) && !existsSync(`${path}/.`))
      throw new InputError(`${path} is a file, not a folder. Choose another --out.`);
    const recordPath = join(path, 'run.json');
    if (!isPresent(recordPath)) return;
    const record = readRecord(recordPath);
    if (!record)
      throw new InputError(
        `${recordPath} was not written by Raystress, and will not be overwritten. Choose another --out.`,
      );
    if (Number(record.formatVersion) > runFormat.formatVersion)
      throw new InputError(
        `${recordPath} was written by a newer Raystress. Upgrade, or choose another --out.`,
      );
    this.earlierPipeline = isMapping(record.pipeline) ? record.pipeline.file : undefined;
    const listed = (isList(record.outputs) ? record.outputs : []).filter(isMapping) as Owned[];
    this.owned = listed.filter(
      (entry) => /^(?:stale\/)?\w[\w.-]*$/.test(String(entry.file)) && this.isUntouched(entry),
    );
  }

  /** A file that the run reads stays where it is, even if an earlier run wrote it. */
  protect(input: string): void {
    this.inputs.add(resolve(input));
  }

  /** Refuses names that someone else's files have. */
  requireFree(names: readonly string[]): void {
    const taken = names.filter(
      (name) =>
        isPresent(join(this.path, name)) &&
        (this.isInput(name) || !this.owned.some(({ file }) => file === name)),
    );
    if (taken.length > 0)
      throw new InputError(
        `${formatList(taken.map((name) => join(this.path, name)))} would be overwritten, and ${taken.length > 1 ? 'they are' : 'it is'} ` +
          "an input, edited, or not Raystress's own. Choose another --out.",
      );
  }

  /** From here until `finish`, run.json says that the folder's results are not current. */
  begin(pipeline: JsonObject): void {
    // Another pipeline's results are not superseded by this one's, so they are set aside instead of replaced.
    this.keepsStale = this.earlierPipeline !== undefined && this.earlierPipeline !== pipeline.file;
    if (this.keepsStale) this.retire();
    this.writeRecord({ status: 'running', pipeline });
  }

  /** Replaces the earlier results by these. */
  finish(files: ReadonlyMap<string, string>, record: JsonObject): void {
    this.owned = this.owned.filter((entry) => this.isUntouched(entry));
    this.requireFree([...files.keys()]);
    const earlier = this.owned;
    const written = [...files].map(([file, content]) => ({ file, sha256: sha256(content) }));
    // Claimed before they are written, so that a kill in between leaves no file without an owner.
    this.owned = [...earlier, ...written];
    this.writeRecord({ status: 'running' });
    for (const [file, content] of files) writeAtomically(join(this.path, file), content);
    const kept = earlier.filter(({ file }) => this.isInput(file) || (this.keepsStale && !files.has(file)));
    const spent = earlier.filter((entry) => !files.has(entry.file) && !kept.includes(entry));
    for (const { file } of spent) rmSync(join(this.path, file), { force: true });
    if (spent.some(({ file }) => file.startsWith(`${staleFolder}/`))) this.removeIfEmpty(staleFolder);
    this.owned = [...written, ...kept];
    this.writeRecord(record);
  }

  /** Moves the earlier results into stale/, where they are kept until a run succeeds. */
  retire(): void {
    for (const entry of this.owned.filter(({ file }) => !file.includes('/') && !this.isInput(file))) {
      const file = `${staleFolder}/${entry.file}`;
      const target = join(this.path, file);
      const folder = lstatSync(dirname(target), { throwIfNoEntry: false });
      if (!this.isUntouched(entry) || folder?.isDirectory() === false) continue;
      if (isPresent(target) && !this.owned.some((other) => other.file === file)) continue;
      mkdirSync(dirname(target), { recursive: true });
      renameSync(join(this.path, entry.file), target);
      this.owned = [
        ...this.owned.filter((other) => other.file !== file && other.file !== entry.file),
        { file, sha256: entry.sha256 },
      ];
    }
  }

  fail(error: unknown, pipeline?: JsonObject): void {
    this.retire();
    this.writeRecord({ status: 'error', exitCode: exitCodeOf(error), error: messageOf(error), pipeline });
  }

  private isInput(file: string): boolean {
    return this.inputs.has(resolve(this.path, file));
  }

  private isUntouched({ file, sha256: hash }: Owned): boolean {
    const path = join(this.path, file);
    return existsSync(path) && lstatSync(path).isFile() && sha256(readFileSync(path)) === hash;
  }

  private removeIfEmpty(name: string): void {
    try {
      rmdirSync(join(this.path, name));
    } catch {
      // Someone has put files of their own there.
    }
  }

  private writeRecord(record: JsonObject): void {
    writeAtomically(
      join(this.path, 'run.json'),
      prettyJson({ ...runFormat, productVersion: this.productVersion, ...record, outputs: this.owned }),
    );
  }
}

/** For a run that failed before it began: an earlier run's results in `folder` must not pass for its own. */
export function recordFailure(folder: string, productVersion: string, error: unknown): void {
  if (readRecord(join(folder, 'run.json'))?.formatVersion === runFormat.formatVersion)
    new OutputFolder(folder, productVersion).fail(error);
}
