import { InputError, type Json, type JsonObject, type Schema } from '@raystress/core';
import { didYouMean, limits, messageOf } from '@raystress/core/internal';
import type { Item } from '../each/item.js';
import { isList, isMapping, show, type Path } from '../values.js';
import { isNumberList, isWordList } from './parameters.js';
import { rebased, schemaWithin } from './paths.js';
import type { Problems } from './problems.js';
import { parseYaml } from './yaml-source.js';

const reference = /\$\{([^{}]{0,200})\}/g;
const eachReference = /^\s*each\./;
/** `${vars.x?}` leaves its parameter out where x has no value. */
const mayBeUnset = /\?\s*\}$/;
const longestText = 10_000;
const nameIn = (inside: string) => inside.trim().replace(/^vars\.(.*?)\??$/, '$1');

function sizeOf(value: Json | undefined): number {
  const parts = isList(value) ? value : isMapping(value) ? Object.values(value) : [];
  return parts.reduce((total: number, part) => total + sizeOf(part), 1);
}

/** The variables that a text refers to. */
export function variablesIn(text: string): { name: string; written: string; isWhole: boolean }[] {
  return [...text.matchAll(reference)].map(([written, inside]) => ({
    name: nameIn(inside),
    written,
    isWhole: written === text,
  }));
}

/** The variable that holds the rows of a study's group. */
export const rowsName = 'rows';

function wholeVariable(value: Json | undefined): string | undefined {
  const first = typeof value === 'string' ? variablesIn(value).at(0) : undefined;
  return first?.isWhole && first.written.includes('vars.') ? first.name : undefined;
}

/** What a reference gives where the pipeline allows a cell to be empty. It takes the nearest optional parameter with it. */
export const gap: JsonObject = Object.freeze({});

/** Where a value is written, and what it feeds. */
export interface Scope {
  readonly schema?: Schema;
  /** That of the file that wrote it, from the pipeline's. */
  readonly folder?: string;
  /** Gives `${each.…}`. */
  readonly each?: (name: string, schema: Schema, path: Path) => Json | undefined;
}

export interface VariableSources {
  /** For each variable that an included file gives, that file's folder. */
  readonly folders?: Readonly<Record<string, string | undefined>>;
  /** `${vars.rows}`, whose cells are read as the place that they feed requires. */
  readonly rows?: readonly Item[];
}

/** Replaces `${vars.x}` by the variable: with its type where it stands alone, as text within other text. Nothing is evaluated. */
export class Substitution {
  /** The variables that were asked for. */
  readonly used = new Set<string>();
  private size = 0;

  constructor(
    private readonly vars: JsonObject,
    private readonly problems: Problems,
    private readonly sources: VariableSources = {},
  ) {}

  /** An unknown variable gives `undefined`. Paths come out relative to the pipeline file. */
  apply(value: Json | undefined, path: Path, scope: Scope = {}): Json | undefined {
    const { schema = {}, folder } = scope;
    const within = (item: Json | undefined, key: string | number) =>
      this.apply(item, [...path, key], { ...scope, schema: schemaWithin(schema, key) });
    // Such a list may be joined from several, each of which may be empty.
    if (isList(value) && isWordList(schema))
      return value.flatMap((item, i) => {
        const words = this.apply(item, [...path, i], scope);
        return words === gap || words === undefined ? [] : words;
      });
    if (isList(value)) {
      const items = value.map(within) as Json[];
      return items.includes(gap) ? gap : items;
    }
    if (isMapping(value)) {
      const isNeeded = (key: string) => isNumberList(schema) || schema.required?.includes(key);
      const entries = Object.entries(value).map(([key, item]) => {
        const given = within(item, key);
        const isUnset = given === null && typeof item === 'string' && mayBeUnset.test(item);
        return [key, isUnset && !isNeeded(key) ? gap : given] as const;
      });
      if (entries.some(([key, item]) => item === gap && isNeeded(key))) return gap;
      return Object.fromEntries(entries.filter(([, item]) => item !== gap));
    }
    if (typeof value !== 'string') return value;
    const [first] = value.matchAll(reference);
    if (first?.[0] === value) return this.lookUp(first[1], path, scope);
    return rebased(first ? this.fillIn(value, path, scope) : value, schema, folder);
  }

  /** The folder that the paths in a value start from: a variable's own, if that is all of the value. */
  folderOf(written: Json | undefined, own?: string): string | undefined {
    const name = wholeVariable(written);
    return name === undefined ? own : this.sources.folders?.[name];
  }

  /** The rows of a study's group, if the value stands for them. */
  rowsFor(written: Json | undefined): readonly Item[] | undefined {
    if (wholeVariable(written) !== rowsName || !this.sources.rows) return undefined;
    this.used.add(rowsName);
    return this.sources.rows;
  }

  /** What stands in for an empty cell: the variable of that name, if there is one. */
  fallback(name: string, schema: Schema, path: Path): Json | undefined {
    if (!Object.hasOwn(this.vars, name)) return undefined;
    const value = this.lookUp(`vars.${name}`, path, { schema });
    // Another file must never stand in for a row's own.
    return value === null ? gap : schema.isFile ? undefined : value;
  }

  private fillIn(text: string, path: Path, { each }: Scope): Json | undefined {
    const parts: (Json | undefined)[] = [];
    const filled = text.replace(reference, (whole, inside: string) => {
      const found = this.lookUp(inside, path, { each, schema: { type: 'string' } });
      if (found === gap || (found === undefined && eachReference.test(inside))) parts.push(found);
      else if (typeof found !== 'object' && String(found).length <= longestText)
        return String(found ?? whole);
      else
        this.problems.add(
          path,
          `${whole} is ${show(found)}, which cannot be part of a text. Expected a number or a word.`,
        );
      return whole;
    });
    return parts.length > 0 ? parts[0] : filled;
  }

  private lookUp(inside: string, path: Path, { schema = {}, each }: Scope): Json | undefined {
    if (eachReference.test(inside)) {
      if (!each) this.problems.add(path, `\${${inside}} can stand only in a stage's "with".`);
      return each?.(inside.replace(eachReference, '').trim(), schema, path);
    }
    const rows = this.rowsFor(`\${${inside}}`);
    if (rows) return rows.map((row) => row.whole(schema.items ?? {}, this.problems) as Json);
    const name = nameIn(inside);
    if (!Object.hasOwn(this.vars, name) || name === inside.trim()) {
      const names = [...Object.keys(this.vars), ...(this.sources.rows ? [rowsName] : [])];
      const known = names.map((variable) => `vars.${variable}`);
      this.problems.add(path, `unknown variable "${inside}". ${didYouMean(inside, known)}`);
      return undefined;
    }
    this.used.add(name);
    const value = this.vars[name];
    if (
      (this.size += sizeOf(value) + (typeof value === 'string' ? value.length / 50 : 0)) > limits.yamlValues
    )
      throw new InputError(
        `${this.problems.locate(path)}: with its variables replaced, the pipeline exceeds the limit of ${limits.yamlValues} values.`,
      );
    return rebased(value, schema, this.sources.folders?.[name]);
  }
}

/** The values of `--set name=value`, which are YAML. `known` are the variables that the pipeline has. */
export function parseOverrides(
  settings: readonly string[],
  known: readonly string[],
  problems: Problems,
): JsonObject {
  const entries = settings.flatMap((setting): [string, Json][] => {
    const [, name, text] = /^(?:vars\.)?([^=]+)=(.*)$/s.exec(setting) ?? [];
    try {
      if (name === undefined) throw new Error('expected name=value.');
      if (!known.includes(name)) throw new Error(`unknown variable "${name}". ${didYouMean(name, known)}`);
      const parsed = parseYaml(text, 'value');
      parsed.problems.throwIfAny();
      return [[name, parsed.data]];
    } catch (error) {
      problems.addAt(`--set ${setting.slice(0, 80)}`, messageOf(error));
      return [];
    }
  });
  return Object.fromEntries(entries);
}
