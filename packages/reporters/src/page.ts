import { createHash } from 'node:crypto';
import { bullets, markup, Markup, shorten, type Content } from './markup.js';

const style = `
* { box-sizing: border-box; }
body { max-width: 62rem; margin: 0 auto; padding: 1.5rem 1rem 3rem; color: #1b1f24; background: #fff;
  font: 15px/1.5 system-ui, "Liberation Sans", Arial, sans-serif; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 1.6rem; line-height: 1.25; }
h2 { margin: 2rem 0 0.5rem; padding-bottom: 0.2rem; border-bottom: 1px solid #d0d7de; font-size: 1.15rem; }
h3 { margin: 1.2rem 0 0.3rem; font-size: 1rem; }
h2, h3, p:has(+ .figures), h2 + p { break-after: avoid; }
p, ul { margin: 0.5rem 0; }
ul { padding-left: 1.2rem; }
.note { color: #4a535d; font-size: 0.9rem; }
.box { margin: 0.8rem 0; padding: 0.6rem 0.9rem; border: 1px solid #d0d7de; border-left: 6px solid var(--edge); break-inside: avoid; }
.verdict { font-size: 1.1rem; }
.pass { --edge: #0072b2; background: #eef6fb; }
.fail { --edge: #d55e00; background: #fdf1e8; }
.inconclusive { --edge: #57606a; background: #f3f4f6; }
.warnings { --edge: #e69f00; background: #fff9eb; }
.synthetic { --edge: #cc79a7; padding-block: 0.3rem; font-size: 0.9rem; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 20.5rem), 1fr)); gap: 0.5rem 1.5rem; }
.figures.small { grid-template-columns: repeat(auto-fill, minmax(10rem, 1fr)); gap: 0.4rem; }
@media (min-width: 48rem) { .figures { grid-template-columns: 1fr 1fr; } .figures.small { grid-template-columns: repeat(4, 1fr); } }
figure { margin: 0; break-inside: avoid; }
figure > svg { display: block; width: 100%; height: auto; }
.table { margin: 0.6rem 0; overflow-x: auto; }
table { border-collapse: collapse; font-size: 0.88rem; font-variant-numeric: tabular-nums; }
tr { break-inside: avoid; }
th, td { padding: 0.25rem 0.9rem 0.25rem 0; border-bottom: 1px solid #e4e8ec; text-align: left; vertical-align: top; }
.numeric :is(th, td):not(:first-child) { text-align: right; }
table.text { width: 100%; }
.text td:first-child { width: 24%; font-weight: 600; }
.text td { overflow-wrap: anywhere; }
small { display: block; color: #4a535d; font-size: 0.85em; font-weight: normal; }
.numeric small { white-space: nowrap; }
@media screen and (max-width: 30rem) {
  table.numeric { font-size: 0.75rem; }
  th, td { padding-right: 0.45rem; }
  .text td { display: block; }
  .text td:first-child { width: auto; padding-bottom: 0; border: 0; }
}
@page { margin: 15mm; }
@media print {
  body { max-width: none; padding: 0; font-size: 10pt; print-color-adjust: exact; }
  .figures:not(.small) { grid-template-columns: 1fr 1fr; }
  .figures.small { grid-template-columns: repeat(5, 1fr); }
  .table { overflow: visible; }
}`;

export interface PageHead {
  readonly title: string;
  readonly description?: string;
  readonly synthetic: boolean;
  /** More rules, for this page alone. */
  readonly ownStyle?: string;
  /** The one script that may run. The page must be whole without it. */
  readonly script?: string;
}

const mostWarnings = 30;

export function warningBox(warnings: readonly string[]): Content {
  const shown = warnings.slice(0, mostWarnings).map((warning) => shorten(warning, 1000));
  if (warnings.length > mostWarnings)
    shown.push(`… and ${warnings.length - mostWarnings} more, in run.json.`);
  return (
    warnings.length > 0 && markup`<div class="box warnings"><strong>Warnings</strong>${bullets(shown)}</div>`
  );
}

/** A whole document. Its policy forbids every request and any script but its own, so it is the same offline. */
export function page(
  { title, description, synthetic, ownStyle = '', script }: PageHead,
  body: Content,
): string {
  const allowed =
    script && markup`; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:${allowed}">
<link rel="icon" href="data:,">
<title>${shorten(title, 200)}</title>
<style>${new Markup(style + ownStyle)}</style>
</head>
<body>
<header><h1>${shorten(title, 200)}</h1>${description && markup`<p class="note">${shorten(description, 2000)}</p>`}</header>
${synthetic && markup`<p class="box synthetic"><strong>Synthetic data.</strong> This page rests on simulated or invented data, wholly or in part.</p>`}
${body}${script && markup`\n<script>${new Markup(script)}</script>`}
</body>
</html>
`.source;
}
