import { InputError, type Json, type JsonObject } from '@raystress/core';
import { didYouMean, limits, messageOf } from '@raystress/core/internal';
import { isList, isMapping, show, type Path } from '../values.js';
import type { Problems } from './problems.js';
import { parseYaml } from './yaml-source.js';

const reference = /\$\{([^{}]{0,200})\}/g;
const longestText = 10_000;
const nameIn = (inside: string) => inside.trim().replace(/^vars\./, '');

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

/** Replaces `${vars.x}` by the variable: with its type where it stands alone, as text within other text. Nothing is evaluated. */
export class Substitution {
  /** The variables that were asked for. */
  readonly used = new Set<string>();
  private size = 0;

  constructor(
    private readonly vars: JsonObject,
    private readonly problems: Problems,
  ) {}

  /** An unknown variable gives `undefined`. */
  apply(value: Json | undefined, path: Path): Json | undefined {
    if (isList(value)) return value.map((item, i) => this.apply(item, [...path, i]) as Json);
    if (isMapping(value))
      return Object.fromEntries(
        Object.entries(value).map(([key, item]) => [key, this.apply(item, [...path, key])]),
      );
    if (typeof value !== 'string' || !value.includes('${')) return value;
    const [first] = value.matchAll(reference);
    if (first?.[0] === value) return this.lookUp(first[1], path);
    return value.replace(reference, (whole, inside: string) => {
      const found = this.lookUp(inside, path);
      if (typeof found !== 'object' && String(found).length <= longestText) return String(found ?? whole);
      this.problems.add(
        path,
        `${whole} is ${show(found)}, which cannot be part of a text. Expected a number or a word.`,
      );
      return whole;
    });
  }

  private lookUp(inside: string, path: Path): Json | undefined {
    const name = nameIn(inside);
    if (!Object.hasOwn(this.vars, name) || name === inside.trim()) {
      const known = Object.keys(this.vars).map((variable) => `vars.${variable}`);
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
    return value;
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
