// `needs` leaves a stage out where a loop has too few items for it.
import { didYouMean } from '@raystress/core/internal';
import type { NeedsSection } from '../load/document.js';
import type { Problems } from '../load/problems.js';
import type { Path } from '../values.js';
import type { Loops } from './loops.js';
import { fieldOf } from './selection.js';

export function hasEnough(
  { items: fewest, of, differingIn }: NeedsSection,
  loops: Loops,
  path: Path,
  problems: Problems,
): boolean {
  const items = loops.get(of)?.items;
  if (!items)
    problems.add([...path, 'of'], `"${of}" is no stage with "each". ${didYouMean(of, [...loops.keys()])}`);
  if (!items || differingIn === undefined) return (items?.length ?? 0) >= fewest;
  const values = items.map((item) => {
    const field = fieldOf(item, differingIn, [...path, 'differingIn'], problems);
    return field && (item.number(field) ?? item.text(field));
  });
  return new Set(values).size >= fewest;
}
