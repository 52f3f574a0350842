// Each standing has a shape as well as a colour, so that it can be told apart in grey print too.
import { markup, type Markup } from '../markup.js';
import type { Standing } from '../standing.js';

/** Within 6 units of the origin. */
const marks: Readonly<Record<Standing, { path: string; colour: string; isOpen?: boolean }>> = {
  pass: { path: 'M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0', colour: '#0072b2' },
  fail: { path: 'M-6-5h12l-6 11z', colour: '#d55e00' },
  error: { path: 'M-4.5-4.5l9 9m0-9l-9 9', colour: '#000000', isOpen: true },
  'check failed': { path: 'M-5 4.5h10l-5-9.5z', colour: '#d55e00', isOpen: true },
  withheld: { path: 'M0-5.5l5.5 5.5-5.5 5.5-5.5-5.5z', colour: '#b07800', isOpen: true },
  inconclusive: { path: 'M-4.5-4.5h9v9h-9z', colour: '#e69f00' },
  'no verdict': { path: 'M-4-4h8v8h-8z', colour: '#57606a', isOpen: true },
  computed: { path: 'M-5 0h10m-5-5v10', colour: '#57606a', isOpen: true },
};

export function standingMark(standing: Standing): Markup {
  const { path, colour, isOpen } = marks[standing];
  return isOpen
    ? markup`<path d="${path}" fill="none" stroke="${colour}" stroke-width="2"/>`
    : markup`<path d="${path}" fill="${colour}"/>`;
}

/** The mark and its word, for a line of text. */
export const standingBadge = (standing: Standing): Markup =>
  markup`<span class="standing"><svg viewBox="-7 -7 14 14" width="14" height="14" aria-hidden="true">${standingMark(standing)}</svg> ${standing}</span>`;
