/** The rules that a report adds to those of every page. */
export const reportStyle = `
.beside { display: grid; grid-template-columns: minmax(0, 1fr); gap: 0 1.5rem; align-items: start; }
.beside .figures { grid-template-columns: minmax(0, 30rem); }
.beside .numeric { width: 100%; }
.columns { columns: 15rem; column-gap: 2.5rem; margin: 0.6rem 0; }
.columns .table { margin: 0; overflow: visible; }
.columns table { width: 100%; }
@media print, (min-width: 48rem) {
  .beside { grid-template-columns: repeat(2, minmax(min-content, 1fr)); break-inside: avoid; }
  .beside .text td:first-child { width: 34%; }
  .beside p:first-child { margin-top: 0; }
  .beside .figures:not(.small) { grid-template-columns: minmax(0, 1fr); }
  .figures.medium:not(.small) { grid-template-columns: repeat(3, 1fr); column-gap: 0.5rem; }
}
@media print {
  html { font-size: 10pt; }
  p, li { break-inside: avoid; }
  .figures.small { grid-template-columns: repeat(4, 1fr); }
  p:has(+ .table, + .beside) { break-after: avoid; }
}`;
