// Text becomes markup only through `markup`, which escapes it, so a user's text stays text.
import { printable } from '@raystress/core/internal';

export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'object') return content.map(render).join('');
  if (content === false || content === undefined) return '';
  return printable(String(content)).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function markup(strings: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(strings.reduce((source, text, i) => source + render(contents[i - 1]) + text));
}

export const shorten = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;

/** A number with a true minus sign. */
export function fixed(value: number, decimals = 0): string {
  return (Number(value.toFixed(decimals)) + 0).toFixed(decimals).replace('-', '−');
}

const mostRows = 200;

/** With `numeric`, every column but the first is set right. */
export function table(
  headers: readonly Content[],
  rows: readonly (readonly Content[])[],
  numeric = true,
): Markup {
  const body = rows
    .slice(0, mostRows)
    .map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`);
  const head =
    headers.length > 0 &&
    markup`<thead><tr>${headers.map((header) => markup`<th>${header}</th>`)}</tr></thead>`;
  const more =
    rows.length > mostRows &&
    markup`<p class="note">The first ${mostRows} of ${rows.length} rows; the result files hold them all.</p>`;
  return markup`<div class="table"><table class="${numeric ? 'numeric' : 'text'}">${head}<tbody>${body}</tbody></table></div>${more}`;
}

export const section = (title: string, ...contents: Content[]): Markup =>
  markup`<section><h2>${title}</h2>${contents}</section>\n`;
/** Side by side where there is room, and otherwise the first above the second. */
export const beside = (first: Content, second: Content): Markup =>
  markup`<div class="beside"><div>${first}</div><div>${second}</div></div>`;
export const note = (...text: Content[]): Markup => markup`<p class="note">${text}</p>`;
export const bullets = (items: readonly Content[]): Markup =>
  markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
