// Sixteen surveys have the same thing said of them sixteen times, but for the figures. It is said once.
import { groupBy } from '@raystress/numerics';
import { formatList } from './format.js';

/** A number that is no part of a name, such as s11. */
const figure = /(?<![\w.])-?\d+(?:\.\d+)?(?:e[-+]?\d+)?(?!\w)/g;

/** Items whose messages differ only in their figures, with one message in which each figure that differs is a range. */
export function groupAlike<T>(
  items: readonly T[],
  messageOf: (item: T) => string,
  keyOf: (item: T) => unknown = () => '',
): { items: T[]; message: string }[] {
  const groups = groupBy(items, (item) =>
    JSON.stringify([messageOf(item).replace(figure, '#'), keyOf(item)]),
  );
  return [...groups.values()].map((alike) => {
    const figures = alike.map((item) => messageOf(item).match(figure) ?? []);
    let slot = -1;
    const message = messageOf(alike[0]).replace(figure, () => {
      slot++;
      const sorted = figures.map((own) => own[slot]).sort((a, b) => Number(a) - Number(b));
      const [least, most] = [sorted[0], sorted[sorted.length - 1]];
      return least === most ? least : `[${least} to ${most}]`;
    });
    return { items: alike, message };
  });
}

/** Warnings of the form "stage: message", with each that several stages gave said once for them all. */
export function warningsOnce(warnings: readonly string[]): string[] {
  const parts = warnings.map((warning) => /^([^\s:]+): (.*)$/s.exec(warning)?.slice(1) ?? ['', warning]);
  // Two warnings of one stage are about two things, however alike they read.
  const seen = new Map<string, number>();
  const numbered = parts.map(([stage, message]) => {
    const key = stage + message.replace(figure, '#');
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return { stage, message, turn: seen.get(key) };
  });
  return groupAlike(
    numbered,
    ({ message }) => message,
    ({ stage, turn }) => [!stage, turn],
  ).map(({ items, message }) =>
    items[0].stage
      ? `${formatList(
          items.map(({ stage }) => stage),
          6,
        )}: ${message}`
      : message,
  );
}
