// The files that a pattern such as scans/{direction}deg.csv stands for.
import { readdirSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '@raystress/core';
import { formatList, limits } from '@raystress/core/internal';
import { rowItem } from '../table/row-item.js';
import { wholeName, type Item } from './item.js';
import { naturalOrder } from './natural-order.js';

const wildcard = /(\*+|\{[^{}]*\})/;
const mostWildcards = 6;

interface Match {
  readonly path: string;
  /** What each wildcard stood for. */
  readonly parts: readonly string[];
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function isFile(path: string): boolean {
  try {
    return !statSync(path).isDirectory();
  } catch {
    // A link that leads nowhere is a scan that is missing, which its stage will say.
    return true;
  }
}

function descend({ path, parts }: Match, segment: string, base: string): Match[] {
  const source = segment
    .split(wildcard)
    .map((piece, i) =>
      i % 2 === 0 ? piece.replace(/[^\w\s]/g, '\\$&') : piece.startsWith('*') ? '(.*)' : '(.+?)',
    );
  const pattern = new RegExp(`^${source.join('')}$`, 's');
  // Hidden files, and the locks that office programs leave, are no data.
  const isHidden = (name: string) => /^(?:\.|~\$)/.test(name) && name[0] !== segment[0];
  return namesIn(resolve(base, path)).flatMap((name) => {
    const found = isHidden(name) ? null : pattern.exec(name);
    return found ? { path: path + name, parts: [...parts, ...found.slice(1)] } : [];
  });
}

function inOrder({ parts: a }: Match, { parts: b }: Match): number {
  const orders = a.map((part, i) => Number(part) - Number(b[i]) || naturalOrder(part, b[i]));
  return orders.find((order) => order !== 0) ?? 0;
}

/** Each has the field `file`, and one for each named part. `base` is the pipeline's folder. */
export function matchingFiles(pattern: string, base: string): Item[] {
  const wildcards = pattern.split(wildcard).filter((_, i) => i % 2 === 1);
  const names = wildcards.map((written) => (written.startsWith('*') ? undefined : written.slice(1, -1)));
  const fields = [...new Set(names)].filter((name) => name !== undefined);
  const unfit = fields.find((name) => !/^[A-Za-z_][\w-]*$/.test(name) || ['file', wholeName].includes(name));
  if (unfit !== undefined)
    throw new InputError(
      `{${unfit}} cannot name a part. Expected a word other than "file" and "${wholeName}".`,
    );
  if (wildcards.includes('**') || wildcards.length > mostWildcards)
    throw new InputError(
      `a pattern takes up to ${mostWildcards} of * and {name}, each within one name, and no **.`,
    );

  let [matches, searched]: [Match[], string | undefined] = [[{ path: '', parts: [] }], undefined];
  pattern.split(/[/\\]/).forEach((segment, i, { length }) => {
    const folders = matches.map(({ path, parts }) => ({ path: i === 0 ? path : `${path}/`, parts }));
    const isSearched = wildcard.test(segment) || i === length - 1;
    if (isSearched && folders.length > 0) searched = folders[0].path;
    matches = folders.flatMap((folder) =>
      isSearched ? descend(folder, segment, base) : { ...folder, path: folder.path + segment },
    );
    if (matches.length > limits.loopItems)
      throw new InputError(`more than ${limits.loopItems} files match "${pattern}", which is the limit.`);
  });
  // A name that is given twice stands for the same text.
  const agrees = ({ parts }: Match) =>
    names.every((name, i) => !name || parts[names.indexOf(name)] === parts[i]);
  const files = matches.filter((match) => agrees(match) && isFile(resolve(base, match.path)));
  if (files.length === 0) {
    const present = namesIn(resolve(base, searched ?? '')).sort(naturalOrder);
    const holds = present.length > 0 ? `holds ${formatList(present)}` : 'is empty, or is no folder';
    throw new InputError(`no file matches "${pattern}": "${searched || '.'}" ${holds}.`);
  }
  const columns = [...fields, 'file'].map((name) => ({ name, header: name }));
  return files.sort(inOrder).map(({ path, parts }) => {
    const cells = [...fields.map((name) => parts[names.indexOf(name)]), path];
    const item = rowItem({ file: '.', columns, decimal: 'point' }, { line: 0, cells }, path);
    return { ...item, whole: (schema, problems) => item.read('file', schema, problems) };
  });
}
