import type { Trend } from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import type { Gallery } from '../figures/chart.js';
import { historyChart, retentionChart } from '../figures/trend.js';
import { fixed, note, section, table, type Content } from '../markup.js';
import type { Shown } from './shown.js';
import { statementBox } from './verdict.js';

export function forecastBox(shown: Shown<Trend>): Content {
  const { statement, crossing, surveys } = shown.value;
  // A forecast is no pass, so it is never given that colour.
  const state =
    crossing !== null && crossing < surveys[surveys.length - 1].exposure ? 'fail' : 'inconclusive';
  return statementBox(state, statement, shown.suffix && shown.id);
}

export const trendFigures = (shown: Shown<Trend>, gallery: Gallery): Content =>
  gallery.show(shown, [retentionChart(shown.value), historyChart(shown.value)]);

export function historySection({ value: trend, suffix }: Shown<Trend>, figures: Content): Content {
  const { surveys, unit, law, parameters, reducedChiSquare } = trend;
  const constants = Object.entries(parameters).map(
    ([name, value]) =>
      `${name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)} ${value === null ? '∞' : formatNumber(value)}${/time/i.test(name) ? ` ${unit}` : ''}`,
  );
  return section(
    `The surveys${suffix}`,
    figures,
    table(
      [`Exposure (${unit})`, 'Retained (%)', '95 % interval'],
      surveys.map(({ exposure, retained, low, high }) => [
        exposure,
        fixed(100 * retained),
        `${fixed(100 * low)} to ${fixed(100 * high)}`,
      ]),
    ),
    trend.accepted?.length > 0 &&
      note(
        `Accepted by the user: ${trend.accepted.map(({ doubt, message }) => `${doubt} (${message})`).join('; ')}.`,
      ),
    note(
      `The law is ${law}, most probably with ${constants.join(' and ')}. `,
      reducedChiSquare !== null && `Reduced χ² is ${formatNumber(reducedChiSquare, 2)}. `,
      'Bars and bands hold 95 %. Errors that the surveys share do not average away, and the service conditions are taken to stay as they were.',
    ),
  );
}
