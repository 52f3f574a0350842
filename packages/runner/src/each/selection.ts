// `where` and `sortBy`, and what the items are called. A cell that cannot be compared is an error: no item is dropped unseen.
import { didYouMean, parseDate } from '@raystress/core/internal';
import type { Condition, EachSection } from '../load/document.js';
import type { Problems } from '../load/problems.js';
import { isMapping, show, type Path } from '../values.js';
import type { Item } from './item.js';
import { naturalOrder } from './natural-order.js';
import { InputError } from '@raystress/core';

const longestLabel = 40;
const dayOrMonthFirst = /^\d{1,2}([-./ ])(?:\d{1,2}|\p{L}{3,}\.?)\1\s?\d{2,4}\b/u;

export function fieldOf(item: Item, name: string, path: Path, problems: Problems): string | undefined {
  const field = item.find(name);
  if (field === undefined)
    problems.add(path, `there is no column "${name}". ${didYouMean(name, item.fields)}`, 'key');
  return field;
}

function numberOf(item: Item, field: string, use: string, problems: Problems): number {
  const [number, text] = [item.number(field), item.text(field)];
  if (number !== undefined) return number;
  // Reading it as a parameter words the fault best.
  const value = item.read(field, { type: 'number' }, problems);
  if (value !== undefined)
    item.fault(
      field,
      text === '' ? 'the cell is empty.' : `${show(text)} is no number, which ${use} needs.`,
      problems,
    );
  return NaN;
}

function holds(item: Item, field: string, condition: Condition, problems: Problems): boolean {
  if (typeof condition === 'string') return item.text(field) === condition;
  if (typeof condition === 'boolean') return item.text(field).toLowerCase() === String(condition);
  const value = numberOf(item, field, '"where"', problems);
  if (!isMapping(condition)) return value === condition;
  const {
    above = -Infinity,
    below = Infinity,
    min = -Infinity,
    max = Infinity,
  } = condition as Record<string, number | undefined>;
  return value > above && value < below && value >= min && value <= max;
}

function sorted(items: readonly Item[], name: string, path: Path, problems: Problems): Item[] {
  const fields = items.flatMap((item) => {
    const field = fieldOf(item, name, path, problems);
    return field === undefined ? [] : { item, field };
  });
  const isNumeric = fields.some(({ item, field }) => item.number(field) !== undefined);
  const keys = fields.map(({ item, field }) => {
    const text = item.text(field);
    if (dayOrMonthFirst.test(text))
      item.fault(
        field,
        `"sortBy" cannot order the date ${show(text)}. Write it as year-month-day.`,
        problems,
      );
    return { item, text, number: isNumeric || text === '' ? numberOf(item, field, '"sortBy"', problems) : 0 };
  });
  return keys
    .sort((a, b) => (isNumeric ? a.number - b.number : naturalOrder(a.text, b.text)))
    .map(({ item }) => item);
}

/** A date that cannot be read leaves the order as it is: the stage that takes the dates says what is wrong with it. */
function byDate(items: readonly Item[], name: string, path: Path, problems: Problems): readonly Item[] {
  try {
    const dates = new Map(
      items.map((item) => {
        const field = fieldOf(item, name, path, problems);
        return [item, field === undefined ? '' : parseDate(item.text(field), item.dateOrder?.(field))];
      }),
    );
    return items.toSorted((a, b) => naturalOrder(dates.get(a) ?? '', dates.get(b) ?? ''));
  } catch (error) {
    if (error instanceof InputError) return items;
    throw error;
  }
}

export function selectItems(
  all: readonly Item[],
  { where = {}, sortBy, thenByDate, last }: EachSection,
  path: Path,
  problems: Problems,
): Item[] {
  const kept = all.filter((item) =>
    Object.entries(where).every(([name, condition]) => {
      const field = fieldOf(item, name, [...path, 'where', name], problems);
      return field !== undefined && holds(item, field, condition, problems);
    }),
  );
  const dated = thenByDate === undefined ? kept : byDate(kept, thenByDate, [...path, 'thenByDate'], problems);
  const ordered = sortBy === undefined ? dated : sorted(dated, sortBy, [...path, 'sortBy'], problems);
  return ordered.slice(last ? -1 : 0);
}

function labelOf(item: Item, name: string): string {
  const field = item.find(name);
  const text = field === undefined ? '' : item.text(field);
  const stem = text.replace(/^.*[/\\]/s, '').replace(/\.[a-z]\w{0,4}$/i, '');
  return stem
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w-]+/g, '_');
}

/** What follows the stage's id in each item's own: the first field that tells all items apart, or else their numbers. */
export function labelsOf(items: readonly Item[], { where = {}, sortBy }: EachSection): string[] {
  const preferred = [...(sortBy === undefined ? [] : [sortBy]), 'name', 'id', ...Object.keys(where)];
  for (const name of [...preferred, ...(items.at(0)?.fields ?? [])]) {
    const labels = items.map((item) => labelOf(item, name));
    const isFit = labels.every((label) => /[^_]/.test(label) && label.length <= longestLabel);
    if (isFit && new Set(labels.map((label) => label.toLowerCase())).size === items.length) return labels;
  }
  return items.map((_, i) => String(i + 1));
}
