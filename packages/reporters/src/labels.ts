// What a study's page calls its variables and collected values.
import type { StudySummary } from '@raystress/core';
import { shorten } from './markup.js';

/** "resolvedDepth" and "resolved_depth_mm" as "Resolved depth". A symbol such as x or s11 keeps its case. */
function readable(name: string, hasUnit: boolean): string {
  const bare = hasUnit ? name.replace(/_(?:[MG]Pa|mm|MHz|deg|m_s|us|kg_m3)$/, '') : name;
  const words = bare
    .replace(
      /([a-z\d])([A-Z])(?=[a-z])/g,
      (_, before: string, capital: string) => `${before} ${capital.toLowerCase()}`,
    )
    .replace(/[_-]+/g, ' ')
    .trim();
  return words.replace(/^[a-z](?=[a-z]{2})/, (first) => first.toUpperCase());
}

export const unitOf = ({ labels }: StudySummary, name: string): string | undefined => labels?.[name]?.unit;

/** The name as the pipeline gave it, made readable. */
export const ownName = (summary: StudySummary, name: string): string =>
  readable(name, unitOf(summary, name) !== undefined);

/** What its type calls it, unless another collected value is called that too. */
function titleOf(summary: StudySummary, name: string): string {
  const { labels = {}, collect } = summary;
  const label = labels[name]?.label;
  if (!label) return ownName(summary, name);
  const isShared = Object.keys(collect).some((other) => other !== name && labels[other]?.label === label);
  return isShared ? `${label}: ${ownName(summary, name)}` : label;
}

/** Such as "Resolved depth (mm)". The unit is never cut off. */
export function withUnit(
  summary: StudySummary,
  name: string,
  most = 60,
  text = titleOf(summary, name),
): string {
  const unit = unitOf(summary, name);
  const ending = unit ? ` (${shorten(unit, 16)})` : '';
  return shorten(text, most - ending.length) + ending;
}

/** A quantity of the summary: a collected value, or `name=word`, the share of cases that gave that word. */
export function quantityTitle(summary: StudySummary, quantity: string): string {
  const [name, ...word] = quantity.split('=');
  return word.length > 0 ? `${titleOf(summary, name)}: ${word.join('=')}` : titleOf(summary, name);
}
