import type { PortType } from '../stage/port.js';

export interface Page {
  readonly html: string;
  /** Figures to write beside the page, as SVG, by name. */
  readonly figures: Readonly<Record<string, string>>;
}

export const pageType: PortType<Page> = {
  name: 'page',
  toFiles: ({ html, figures }) => ({
    '.html': html,
    ...Object.fromEntries(Object.entries(figures).map(([name, svg]) => [`.${name}.svg`, svg])),
  }),
};
