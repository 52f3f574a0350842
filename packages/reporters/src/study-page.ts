import type { StudySummary } from '@raystress/core';
import { counted, formatNumber } from '@raystress/core/internal';
import { Gallery } from './figures/chart.js';
import { settingText, studyChart, tellingVariables } from './figures/study.js';
import { quantityTitle, withUnit } from './labels.js';
import { markup, note, section, shorten, table, type Content } from './markup.js';
import { page, warningBox } from './page.js';
import {
  casesStyle,
  caseTableSection,
  causeSection,
  countBox,
  mapSection,
  warningSection,
} from './sections/cases.js';
import { sortScript } from './sortable.js';

const mostQuantities = 16;
const figure = (value: number | null) => (value === null ? '–' : formatNumber(value).replace('-', '−'));

/** The statistics of a sweep, group by group. */
function groupSections(summary: StudySummary): Content {
  const { synthetic, groups, counts, causes, replicate, variables } = summary;
  const quantities = Object.keys(groups[0].spreads)
    .filter((quantity) => groups.some(({ spreads }) => spreads[quantity].count > 0))
    .slice(0, mostQuantities);
  const columns = tellingVariables(summary);
  const rows = groups.map(({ settings, cases, errors, spreads }) => [
    ...columns.map((i) => shorten(settingText(settings[i]), 60)),
    errors > 0 ? markup`${cases}<small>${errors} with errors</small>` : cases,
    ...quantities.map((quantity) => {
      const { count, mean, median, q05, q95 } = spreads[quantity];
      if (quantity.includes('=')) return mean === null ? '–' : `${Math.round(100 * mean)} %`;
      return markup`${figure(median)}${count > 1 && markup`<small>${figure(q05)} to ${figure(q95)}</small>`}`;
    }),
  ]);
  const state = counts.failed + counts.error > 0 ? 'fail' : 'pass';
  return [
    markup`<p class="box ${state}"><strong>${counted(counts.ok + counts.failed + counts.error, 'case')}:</strong> ${counts.ok} ok, ${counts.failed} failed an expectation, ${counts.error} had an error.</p>`,
    warningBox(causes.map(({ cause, count }) => `${count} × ${cause}`)),
    quantities.length > 0 &&
      section(
        'Results',
        note(
          replicate
            ? `Dots are medians over ${replicate}; thick bars hold the middle half of the cases, and thin bars 90 %. `
            : 'Each dot is one case. ',
          quantities.some((quantity) => !quantity.includes('=') && !summary.labels?.[quantity]) &&
            'Stresses are in MPa, depths in mm, velocities in m/s and frequencies in MHz. ',
          groups.length > 40 && 'With this many groups, the figures may show a part of them only.',
        ),
        new Gallery().show(
          { id: 'study', synthetic },
          quantities.map((quantity, i) => studyChart(summary, quantity, i)),
        ),
      ),
    section(
      'Summary',
      note(
        replicate && 'Medians, with the 5 % and 95 % quantiles below. ',
        'summary.csv has all statistics, and cases.csv every case.',
      ),
      table(
        [
          ...columns.map((i) => withUnit(summary, variables[i])),
          'Cases',
          ...quantities.map((quantity) => withUnit(summary, quantity, 60, quantityTitle(summary, quantity))),
        ],
        rows,
      ),
    ),
  ];
}

/** A table's rows are parts or spots that each matter, so its page shows them instead of their statistics. */
export function studyPage(summary: StudySummary): string {
  const { name: title, description, synthetic, cases, table: listed } = summary;
  const head = { title, description, synthetic };
  if (!cases) return page(head, groupSections(summary));
  const body = listed
    ? [countBox, mapSection, causeSection, caseTableSection, warningSection]
    : [groupSections, caseTableSection];
  return page(
    { ...head, ownStyle: casesStyle, script: sortScript },
    body.map((part) => part(summary)),
  );
}
