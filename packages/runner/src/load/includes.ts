// A pipeline file and those that it includes, as one document whose parts are still located in their own files.
import { isAbsolute, join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InputError, type Json, type JsonObject } from '@raystress/core';
import { limits, messageOf } from '@raystress/core/internal';
import { decodeText } from '@raystress/tables';
import { realPath } from '../output/disk.js';
import { readLimited } from '../run/input-files.js';
import { isList, isMapping, type Path } from '../values.js';
import { headSchema, withoutEmpty } from './document.js';
import { folderOfFile, joinPath } from './paths.js';
import type { Problems } from './problems.js';
import { checkSchema } from './schema-check.js';
import type { Folders } from './template.js';
import { parseYaml } from './yaml-source.js';

export interface Source {
  readonly file: string;
  readonly text: string;
  /** The text of each file that it includes, by its path from the pipeline, once they have been read. */
  readonly included?: Readonly<Record<string, string>>;
}

interface Part {
  /** As messages name it. */
  readonly file: string;
  readonly folder?: string;
  readonly document: JsonObject;
  readonly problems: Problems;
  /** The parts that it includes, directly or not. */
  readonly below: Set<Part>;
}

export const readPipelineText = (file: string, name = file): string =>
  decodeText(readLimited(file, name, limits.pipelineBytes), name).text;

class Reader {
  /** Each after those that it includes, and once only. */
  readonly parts = new Map<string, Part>();
  readonly texts: Record<string, string> = {};

  constructor(
    private readonly source: Source,
    private readonly mayBeUnfinished: boolean,
  ) {}

  /** `trail` holds the files that led here, by their real paths. */
  read(file: string, text: string, folder?: string, trail = new Map<string, string>(), all?: Problems): Part {
    const parsed = parseYaml(text, file);
    if (!isMapping(parsed.data) && !this.mayBeUnfinished)
      throw new InputError(
        `${file}:1:1: this is no pipeline. Expected a mapping with "stages"; "raystress init" writes one.`,
      );
    all?.take(parsed.problems);
    const problems = all?.locatedBy(parsed.problems.locate) ?? parsed.problems;
    const document = isMapping(parsed.data) ? withoutEmpty(parsed.data, headSchema) : {};
    if (!this.mayBeUnfinished) checkSchema(document, headSchema, [], 'key', problems);
    if (all && document.study !== undefined)
      problems.add(
        ['study'],
        'an included file cannot have a study. Move it to the file that is run.',
        'key',
      );
    const part = { file, folder, document, problems, below: new Set<Part>() };
    const here = new Map([...trail, [realPath(file), file]]);
    [document.include].flat().forEach((written, i) => {
      const other = typeof written === 'string' && this.include(part, written, ['include', i], here);
      if (other) for (const one of [other, ...other.below]) part.below.add(one);
    });
    this.parts.set(realPath(file), part);
    return part;
  }

  private include(from: Part, written: string, at: Path, trail: Map<string, string>): Part | undefined {
    const path = joinPath(from.folder ?? '.', written);
    const file = isAbsolute(path) ? path : join(this.source.file, '..', path);
    const key = realPath(file);
    if (this.parts.has(key)) return this.parts.get(key);
    try {
      if (written.includes('${')) throw new Error('the path of an included file cannot hold a variable.');
      if (trail.has(key)) {
        const cycle = [...trail.values(), file].slice([...trail.keys()].indexOf(key));
        throw new Error(`these files form a cycle: ${cycle.join(' includes ')}.`);
      }
      if (Object.keys(this.texts).length >= limits.includedFiles)
        throw new Error(`more than ${limits.includedFiles} files are included, which is the limit.`);
      this.texts[path] = this.source.included?.[path] ?? readPipelineText(file, written);
    } catch (error) {
      from.problems.add(at, messageOf(error));
      // All that the file would have given would be reported as unknown.
      from.problems.throwIfAny();
    }
    return this.read(file, this.texts[path], folderOfFile(path), trail, from.problems);
  }
}

/** One value of a section, and its key or number in the file that wrote it. */
interface Entry {
  readonly part: Part;
  readonly key: string | number;
  readonly value: Json | undefined;
}

function named(parts: readonly Part[], section: string): Entry[] {
  return parts.flatMap((part) => {
    const values = part.document[section];
    return Object.entries(isMapping(values) ? values : {}).map(([key, value]) => ({ part, key, value }));
  });
}

function listed(parts: readonly Part[], section: string): Entry[] {
  return parts.flatMap((part) => {
    const values = part.document[section];
    return (isList(values) ? values : []).map((value, key) => ({ part, key, value }));
  });
}

/** The first of each name. `clash` says what is wrong with a second, if anything is. */
function unique(entries: readonly Entry[], section: string, clash: (a: Entry, b: Entry) => string | false) {
  const first = new Map<string | number, Entry>();
  for (const entry of entries) {
    const earlier = first.get(entry.key);
    const problem = earlier && clash(earlier, entry);
    if (problem) entry.part.problems.add([section, entry.key], problem, 'key');
    if (!earlier) first.set(entry.key, entry);
  }
  return first;
}

const placeOf = (section: string, { part, key }: Entry) => part.problems.locate([section, key], 'key');

/** A file's variables replace those of the files that it includes. */
function variablesOf(parts: readonly Part[]): Map<string | number, Entry> {
  const isReplaced = ({ part, key }: Entry) =>
    parts.some(
      ({ below, document: { vars } }) => below.has(part) && isMapping(vars) && Object.hasOwn(vars, key),
    );
  return unique(
    named(parts, 'vars').filter((entry) => !isReplaced(entry)),
    'vars',
    (a, b) =>
      !isDeepStrictEqual(a.value, b.value) &&
      `"${a.key}" has another value at ${placeOf('vars', a)}. Give it one in the file that includes both.`,
  );
}

/** A plugin that several files name is loaded once. */
function pluginsOf(parts: readonly Part[], pipelineFile: string): Entry[] {
  const owners = new Map<string, Part>();
  return listed(parts, 'plugins').flatMap(({ part, key, value }) => {
    if (typeof value !== 'string') return [];
    const isPath = value.startsWith('.');
    const name = isPath && part.folder !== undefined ? joinPath(part.folder, value) : value;
    const target = isPath ? resolve(pipelineFile, '..', name) : name;
    if ((owners.get(target) ?? part) !== part) return [];
    owners.set(target, part);
    return { part, key, value: isPath && !name.startsWith('.') && !isAbsolute(name) ? `./${name}` : name };
  });
}

/** With `mayBeUnfinished`, only what stops the files from being read is a problem. */
export function readDocument(source: Source, mayBeUnfinished = false) {
  const reader = new Reader(source, mayBeUnfinished);
  const top = reader.read(source.file, source.text);
  const parts = [...reader.parts.values()];
  const vars = variablesOf(parts);
  const stages = unique(
    named(parts, 'stages'),
    'stages',
    (a) => `duplicate stage id "${a.key}": it is at ${placeOf('stages', a)} too. Rename one.`,
  );
  const [plugins, expect] = [pluginsOf(parts, source.file), listed(parts, 'expect')];
  // A whole section may be a variable, which cannot be joined to another before it is replaced.
  const expecting = parts.filter(({ document }) => document.expect !== undefined);
  const unlisted = expecting.find(({ document }) => !isList(document.expect));
  if (unlisted && expecting.length > 1)
    unlisted.problems.add(['expect'], 'expect must be a list, since another of the files has one too.');

  const sections = { vars, stages, plugins: new Map(plugins.entries()), expect: new Map(expect.entries()) };
  const problems = top.problems.locatedBy((path, side) => {
    const [section, key, ...rest] = path;
    const entries: ReadonlyMap<string | number, Entry> | undefined =
      sections[section as keyof typeof sections];
    const entry = entries?.get(section === 'plugins' || section === 'expect' ? Number(key) : key);
    if (entry) return entry.part.problems.locate([section, entry.key, ...rest], side);
    return ((section === 'expect' && unlisted) || top).problems.locate(path, side);
  });
  const byName = <T>(entries: ReadonlyMap<unknown, Entry>, pick: (entry: Entry) => T) =>
    Object.fromEntries([...entries.values()].map((entry) => [entry.key, pick(entry)]));
  const document: JsonObject = {
    ...top.document,
    vars: byName(vars, ({ value }) => value),
    stages: stages.size > 0 ? byName(stages, ({ value }) => value) : top.document.stages,
    plugins: plugins.map(({ value }) => value ?? null),
    expect: unlisted?.document.expect ?? expect.map(({ value }) => value ?? null),
  };
  const folders: Folders = {
    vars: byName(vars, ({ part }) => part.folder),
    stages: byName(stages, ({ part }) => part.folder),
  };
  return { document, folders, included: reader.texts, problems };
}
