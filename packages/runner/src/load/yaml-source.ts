import { InputError, type Json } from '@raystress/core';
import { limits } from '@raystress/core/internal';
import {
  Composer,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  Parser,
  type CST,
  type Node,
  type YAMLMap,
} from 'yaml';
import { isMapping, type Path } from '../values.js';
import { Problems } from './problems.js';

// Braces end a plain scalar inside `{ … }`, so those of a variable are hidden from the parser by stand-ins.
const hideVariables = (text: string) => text.replace(/\$\{([\w. -]{1,200})\}/g, '$\uE000$1\uE001');
const restoreVariables = (text: string) => text.replaceAll('\uE000', '{').replaceAll('\uE001', '}');

/** Text copied from a web page has no-break spaces where YAML needs plain ones. */
const plainSpaces = (text: string) =>
  text.replace(/^[ \u00a0]+|[:,-]\u00a0/gm, (found) => found.replaceAll('\u00a0', ' '));

function expandTabs(text: string, width: number): string {
  const column = (indent: string) =>
    [...indent].reduce((at, character) => at + (character === '\t' ? width - (at % width) : 1), 0);
  return text.replace(/^[ \t]+/gm, (indent) => ' '.repeat(column(indent)));
}

function placeIn(file: string, lineCounter: LineCounter, offset: number): string {
  const { line, col } = lineCounter.linePos(offset);
  return `${file}:${Math.max(1, line)}:${Math.max(1, col)}`;
}

/** The composer recurses, so the nesting is measured as the tokens are read. */
function* shallowTokens(text: string, file: string, lineCounter: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lineCounter.addNewLine);
  lineCounter.addNewLine(0);
  for (const token of new Lexer().lex(text)) {
    yield* parser.next(token);
    if (parser.stack.length > limits.yamlDepth + 2)
      throw new InputError(
        `${placeIn(file, lineCounter, parser.offset)}: nested deeper than ${limits.yamlDepth} levels, which is the limit.`,
      );
  }
  yield* parser.end();
}

/** Turns nodes into plain values, within the limits, and notes where each one stands. */
class Converter {
  readonly offsets = new Map<string, { key?: number; value?: number }>();
  private readonly anchors = new Map<string, Node>();
  private count = 0;

  constructor(
    private readonly placeOf: (offset: number) => string,
    private readonly problems: Problems,
  ) {}

  convert(node: unknown, path: Path, keyOffset?: number): Json {
    const offset = isNode(node) ? node.range?.[0] : undefined;
    this.offsets.set(path.join('\0'), {
      key: keyOffset,
      value: isScalar(node) && node.value === null ? keyOffset : offset,
    });
    if (++this.count > limits.yamlValues || path.length > limits.yamlDepth)
      throw new InputError(
        `${this.placeOf(offset ?? 0)}: with its aliases expanded, the file exceeds the limit of ${limits.yamlValues} values or ${limits.yamlDepth} levels.`,
      );
    let target = node;
    if (isAlias(node)) {
      target = this.anchors.get(node.source);
      if (!target)
        this.problems.addAt(
          this.placeOf(offset ?? 0),
          `there is no anchor "&${node.source}" above this alias.`,
        );
    } else if (isNode(node) && node.anchor) this.anchors.set(node.anchor, node);
    if (isSeq(target)) return target.items.map((item, i) => this.convert(item, [...path, i]));
    if (isMap(target)) return this.convertMapping(target, path);
    const value: unknown = isScalar(target) ? target.value : null;
    if (typeof value === 'string') return restoreVariables(value);
    return typeof value === 'number' || typeof value === 'boolean' ? value : null;
  }

  private convertMapping(map: YAMLMap, path: Path): Json {
    const entries = new Map<string, Json>();
    let merged: readonly Json[] = [];
    for (const { key, value } of map.items) {
      const offset = (isNode(key) ? key.range?.[0] : map.range?.[0]) ?? 0;
      const name = isScalar(key) ? restoreVariables(String(key.value)) : undefined;
      const fail = (message: string) => this.problems.addAt(this.placeOf(offset), message);
      if (name === undefined || name === '__proto__')
        fail(`expected a plain name as the key${name ? `, not "${name}"` : ''}.`);
      else if (entries.has(name)) fail(`duplicate key "${name}". Expected each key once.`);
      else if (name !== '<<') entries.set(name, this.convert(value, [...path, name], offset));
      else {
        merged = [this.convert(value, [...path, name], offset)].flat();
        if (!merged.every(isMapping)) fail('"<<" merges a mapping, or a list of mappings.');
      }
    }
    // Of the merged mappings, the first that has a key gives its value.
    const inherited = merged.filter(isMapping).reduce((all, next) => ({ ...all, ...next, ...all }), {});
    return { ...inherited, ...Object.fromEntries(entries) };
  }
}

const mends: Readonly<Record<string, string>> = {
  TAB_AS_INDENT: 'tabs and spaces are mixed in the indentation. Indent with spaces.',
};

interface Parsed {
  readonly data: Json;
  readonly problems: Problems;
}

/** A YAML text as plain values. Duplicate keys are left in `problems`; a text that cannot be parsed is refused. */
export function parseYaml(written: string, file: string): Parsed {
  const text = plainSpaces(hideVariables(written));
  if (!/^ *\t/m.test(text)) return parseText(text, file);
  if (!/^\t* +[^\s#]/m.test(text)) return parseText(expandTabs(text, 2), file);
  // YAML forbids tabs in indentation. Among spaces, they are taken if no usual tab width gives another meaning.
  const readings = [2, 4, 8].flatMap((width) => {
    try {
      return [parseText(expandTabs(text, width), file)];
    } catch {
      return [];
    }
  });
  return new Set(readings.map(({ data }) => JSON.stringify(data))).size === 1
    ? readings[0]
    : parseText(text, file);
}

function parseText(text: string, file: string): Parsed {
  const lineCounter = new LineCounter();
  const composer = new Composer({ uniqueKeys: false, schema: 'core', merge: false, logLevel: 'error' });
  const documents = [...composer.compose(shallowTokens(text, file, lineCounter), true, text.length)];
  const [document, second] = [documents[0], documents.at(1)];
  const placeOf = (offset: number) => placeIn(file, lineCounter, offset);
  const problems: Problems = new Problems((path, part) => {
    for (let length = path.length; length >= 0; length--) {
      const { key, value } = converter.offsets.get(path.slice(0, length).join('\0')) ?? {};
      const offset = part === 'key' && length === path.length ? (key ?? value) : (value ?? key);
      if (offset !== undefined) return placeOf(offset);
    }
    return placeOf(0);
  });
  const converter = new Converter(placeOf, problems);
  for (const { pos, code, message } of [...document.errors, ...document.warnings])
    problems.addAt(placeOf(pos[0]), mends[code] ?? `not valid YAML: ${restoreVariables(message)}.`);
  if (second)
    problems.addAt(
      placeOf(second.range[0]),
      'a pipeline is one YAML document. Remove this "---" and what follows.',
    );
  problems.throwIfAny();
  return { data: converter.convert(document.contents, []), problems };
}
