// The items of each stage that has `each`.
import { resolve } from 'node:path';
import { InputError, type FileRecord, type Json } from '@raystress/core';
import { didYouMean, limits, messageOf } from '@raystress/core/internal';
import { eachSchema, withoutEmpty, type EachSection, type TableSection } from '../load/document.js';
import { expandRange } from '../load/parameters.js';
import type { Template } from '../load/template.js';
import type { Problems } from '../load/problems.js';
import { checkSchema } from '../load/schema-check.js';
import { variablesIn, type Substitution } from '../load/variables.js';
import { readLimited } from '../run/input-files.js';
import { rowItem } from '../table/row-item.js';
import { readRowTable } from '../table/row-table.js';
import { isList, isMapping, sha256, type Path } from '../values.js';
import { writtenItem, type Item } from './item.js';
import { matchingFiles } from './matching-files.js';
import { labelsOf, selectItems } from './selection.js';

export interface Loop {
  /** That of the stage that lists the items. */
  readonly id: string;
  readonly items: readonly Item[];
  readonly labels: readonly string[];
  /** Its fault has been reported, and it has no items. */
  readonly isFaulty?: true;
}

/** By the id of each stage that has `each`. */
export type Loops = ReadonlyMap<string, Loop>;

type ListingFile = Omit<FileRecord, 'reading'> & { readonly stage: string };

/** Where loops found their items, outside the pipeline. */
export interface Listings {
  readonly tables: readonly ListingFile[];
  readonly patterns: readonly string[];
}

const kinds = ['items', 'table', 'files'] as const;
const hasUnknown = (value: Json | undefined): boolean =>
  value === undefined ||
  (typeof value === 'object' && value !== null && Object.values(value).some(hasUnknown));

class LoopFinder {
  readonly loops = new Map<string, Loop>();
  readonly tables: ListingFile[] = [];
  readonly patterns: string[] = [];

  constructor(
    private readonly written: ReadonlyMap<string, Json>,
    private readonly stageIds: readonly string[],
    private readonly template: Template,
    private readonly substitution: Substitution,
    private readonly problems: Problems,
  ) {}

  async find(id: string, trail: readonly string[] = []): Promise<Loop> {
    const loop = this.loops.get(id) ??
      (await this.read(id, trail)) ?? { id, items: [], labels: [], isFaulty: true };
    this.loops.set(id, loop);
    return loop;
  }

  private async read(id: string, trail: readonly string[]): Promise<Loop | undefined> {
    const { substitution, problems } = this;
    const path = ['stages', id, 'each'];
    const written = this.written.get(id);
    const rows = isMapping(written) ? substitution.rowsFor(written.items) : undefined;
    const scope = { schema: eachSchema, folder: this.template.folders.stages[id] };
    const given = substitution.apply(
      rows && isMapping(written) ? { ...written, items: [] } : written,
      path,
      scope,
    );
    const each = isMapping(given) ? withoutEmpty(given, eachSchema) : given;
    if (hasUnknown(each) || !checkSchema(each, eachSchema, path, 'key', problems)) return undefined;
    if (typeof each === 'string') return this.shared(each, [...trail, id], path);
    const section = each as EachSection;
    try {
      if (kinds.filter((kind) => section[kind] !== undefined).length !== 1)
        throw new InputError('"each" takes exactly one of items, table and files.');
      const all = rows ?? (await this.itemsOf(id, section, path));
      const items = selectItems(all, section, path, problems);
      if (items.length > limits.loopItems)
        throw new InputError(
          `there are ${items.length} items, and the limit is ${limits.loopItems}. A study takes more.`,
        );
      return { id, items, labels: labelsOf(items, section) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const kind = kinds.find((key) => section[key] !== undefined);
      problems.add(kind ? [...path, kind] : path, messageOf(error));
      return undefined;
    }
  }

  private shared(other: string, trail: readonly string[], path: Path): Promise<Loop> | undefined {
    if (this.written.has(other) && !trail.includes(other)) return this.find(other, trail);
    const looping = [...this.written.keys()].filter((id) => !trail.includes(id));
    this.problems.add(
      path,
      trail.includes(other)
        ? `these stages take their items from one another: ${[...trail.slice(trail.indexOf(other)), other].join(' from ')}. Give one of them items, a table or files.`
        : `${this.stageIds.includes(other) ? `"${other}" has no "each"` : `unknown stage id "${other}"`}. ${didYouMean(other, looping)}`,
    );
    return undefined;
  }

  private async itemsOf(id: string, section: EachSection, path: Path): Promise<Item[]> {
    const { items, table, files } = section;
    if (files !== undefined) {
      this.patterns.push(files);
      return matchingFiles(files, resolve(this.template.file, '..'));
    }
    if (table !== undefined)
      return this.rowsOf(id, typeof table === 'string' ? { file: table } : table, section);
    const written = this.written.get(id);
    const asWritten = isMapping(written) ? written.items : written;
    const folder = this.substitution.folderOf(asWritten, this.template.folders.stages[id]);
    const list = isList(items) ? items : expandRange(items ?? null, [...path, 'items'], this.problems);
    return (list ?? []).map((value, i) =>
      writtenItem(
        value,
        [...path, 'items', i],
        this.substitution.folderOf(isList(asWritten) ? asWritten[i] : null, folder),
      ),
    );
  }

  private async rowsOf(
    id: string,
    table: TableSection,
    { where = {}, sortBy }: EachSection,
  ): Promise<Item[]> {
    const { file, document } = this.template;
    const bytes = readLimited(resolve(file, '..', table.file), table.file, limits.fileBytes);
    this.tables.push({ stage: id, path: table.file, sha256: sha256(bytes), bytes: bytes.length });
    const used = variablesIn(JSON.stringify(document.stages)).flatMap(
      ({ name }) => /^each\.(?:.*\.)?(.+)$/.exec(name)?.[1] ?? [],
    );
    const { layout, rows } = await readRowTable(bytes, table, [
      ...used,
      ...Object.keys(where),
      ...(sortBy ? [sortBy] : []),
    ]);
    for (const { line, fault } of rows) if (fault) this.problems.addAt(`${table.file}:${line}`, fault);
    return rows.filter(({ fault }) => !fault).map((row) => rowItem(layout, row));
  }
}

export async function findLoops(
  stages: ReadonlyMap<string, Json | undefined>,
  template: Template,
  substitution: Substitution,
  problems: Problems,
): Promise<Listings & { loops: Loops }> {
  const written = new Map(
    [...stages].flatMap(([id, entry]) => {
      const each = isMapping(entry) ? (entry.each ?? null) : null;
      return each === null ? [] : [[id, each] as const];
    }),
  );
  const finder = new LoopFinder(written, [...stages.keys()], template, substitution, problems);
  for (const id of [...written.keys()].sort()) await finder.find(id);
  return finder;
}
