/** The rules that a report adds to those of every page. */
export const reportStyle = `
.beside { display: grid; grid-template-columns: minmax(0, 1fr); gap: 0 1.5rem; align-items: start; }
.beside .figures { grid-template-columns: minmax(0, 30rem); }
.beside .text td:first-child { width: 32%; }
.beside .numeric { width: 100%; }
.grounds p:first-child { margin-top: 0; }
.columns { columns: 15rem; column-gap: 2.5rem; margin: 0.6rem 0; }
.columns .table { margin: 0; overflow: visible; }
.columns table { width: 100%; }
@media print, (min-width: 48rem) {
  .beside { grid-template-columns: repeat(2, minmax(0, 1fr)); break-inside: avoid; }
  .beside .figures:not(.small) { grid-template-columns: minmax(0, 1fr); }
  .figures.medium:not(.small) { grid-template-columns: repeat(3, 1fr); column-gap: 0.5rem; }
}
@media print {
  .figures.small { grid-template-columns: repeat(4, 1fr); }
  p:has(+ .table) { break-after: avoid; }
}`;
