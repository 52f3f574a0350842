// A table that a click on a header sorts. Without scripts it is a plain table, in the order given.
import { markup, type Content, type Markup } from './markup.js';

export interface SortableCell {
  readonly content: Content;
  /** What it is sorted by, if not its text. */
  readonly order?: number;
}

export interface SortableColumn {
  readonly header: Content;
  readonly isNumeric?: boolean;
}

/** Empty cells stay last in either direction, and "A2" comes before "A10". */
export const sortScript = `
for (const table of document.querySelectorAll('table.sortable')) {
  const heads = [...table.querySelectorAll('th')];
  const body = table.querySelector('tbody');
  const { compare } = new Intl.Collator('en', { numeric: true });
  heads.forEach((head, column) => {
    const button = document.createElement('button');
    button.append(...head.childNodes);
    head.append(button);
    button.addEventListener('click', () => {
      const sign = head.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
      for (const other of heads) other.removeAttribute('aria-sort');
      head.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
      const rows = [...body.children].map((row) => {
        const { dataset, textContent: text } = row.children[column];
        return { row, text, order: Number(dataset.order), kind: dataset.order ? 0 : text ? 1 : 2 };
      });
      rows.sort((a, b) => a.kind - b.kind || sign * (a.kind ? compare(a.text, b.text) : a.order - b.order));
      for (const { row } of rows) body.append(row);
    });
  });
}
`;

export const sortStyle = `
.sortable .number { text-align: right; }
.sortable th { vertical-align: bottom; }
.sortable button { padding: 0; border: 0; background: none; color: inherit; font: inherit; text-align: inherit; cursor: pointer; }
.sortable tr:target { background: #fff9eb; }
@media screen {
  .sortable button::after { content: "\\a0↕"; color: #6e7781; }
  .sortable [aria-sort=ascending] button::after { content: "\\a0↑"; color: inherit; }
  .sortable [aria-sort=descending] button::after { content: "\\a0↓"; color: inherit; }
}
@media screen and (max-width: 30rem) { table.sortable { font-size: 0.75rem; } }
@media print { table.sortable { font-size: 8pt; } .sortable :is(th, td) { padding-right: 0.5em; } }`;

export function sortableTable(
  columns: readonly SortableColumn[],
  rows: readonly { id: string; cells: readonly SortableCell[] }[],
): Markup {
  const align = (column: number) => columns[column].isNumeric && markup` class="number"`;
  const head = columns.map(({ header }, i) => markup`<th scope="col"${align(i)}>${header}</th>`);
  const body = rows.map(({ id, cells }) => {
    const items = cells.map(
      ({ content, order }, i) =>
        markup`<td${align(i)}${order !== undefined && markup` data-order="${order}"`}>${content}</td>`,
    );
    return markup`<tr id="${id}">${items}</tr>\n`;
  });
  return markup`<div class="table"><table class="sortable"><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}
