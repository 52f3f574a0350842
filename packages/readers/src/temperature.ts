// A survey's velocities, brought to one temperature.
import { param, type Quantity, type SourceColumn, type SourceTable, type Warn } from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import type { Wave } from './waves.js';

const bounds = { unit: '°C', minimum: -273.15, maximum: 2000 };

export const temperature: Quantity = {
  key: 'temperature',
  names: ['', 'part ', 'sample ', 'specimen ', 'surface '].flatMap((of) => [`${of}temperature`, `${of}temp`]),
  symbols: ['t'],
  dimension: 'temperature',
  impossible: (value) =>
    value < bounds.minimum || value > bounds.maximum
      ? 'a temperature from absolute zero to 2000 °C'
      : undefined,
};

const coefficientParam = (description: string) =>
  param.optional(param.number(description, { unit: 'm/s per K', minimum: -20, maximum: 20 }));

export const temperatureParam = param.optional(
  param.object('Corrects each velocity v to v − coefficient·(measured − reference).', {
    measured: param.optional(
      param.number("The part's temperature during the survey; by default the file's column.", bounds),
    ),
    reference: param.optional(
      param.number(
        "The temperature to correct to: that of the material's constants or reference survey.",
        bounds,
      ),
    ),
    coefficient: coefficientParam(
      "The Rayleigh wave's dv/dT, with its sign: negative where it slows on warming, as in most metals.",
    ),
    skimmingCoefficient: coefficientParam("The skimming wave's dv/dT, likewise."),
  }),
);

export interface TemperatureOptions {
  /** °C. */
  readonly measured?: number;
  readonly reference?: number;
  /** dv/dT, m/s per K. */
  readonly coefficient?: number;
  readonly skimmingCoefficient?: number;
}

const coefficientNames = { rayleigh: 'coefficient', skimming: 'skimmingCoefficient' } as const;

export function temperatureProblem(options: TemperatureOptions = {}): string | undefined {
  const coefficient = options.coefficient ?? options.skimmingCoefficient;
  if ((options.reference === undefined) === (coefficient === undefined)) return undefined;
  return 'give temperature.reference and temperature.coefficient together';
}

/** What to add to the velocities of one wave in one table. */
export interface TemperatureCorrection {
  /** Where each row has its own temperature. */
  readonly column?: SourceColumn;
  /** m/s, for a row whose cell in `column` is this. */
  at(rowTemperature?: number): number;
}

/** Nothing where no coefficient is given. The table's record keeps the range of what was corrected. */
export function temperatureCorrection(
  table: SourceTable,
  wave: Wave,
  options: TemperatureOptions = {},
  warn: Warn,
): TemperatureCorrection | undefined {
  const name = coefficientNames[wave];
  const { measured, reference, [name]: coefficient } = options;
  const hasColumn = table.has(temperature);
  if (reference === undefined) {
    if (hasColumn || measured !== undefined)
      warn(
        `${table.file}: the velocities are not corrected for the temperature ${hasColumn ? 'in its column' : `of ${measured} °C`}, and a few kelvin can match the stress signal; give "temperature: { reference, ${name} }"`,
      );
    return undefined;
  }
  if (coefficient === undefined)
    table.fail(`each wave has its own dv/dT, and the ${wave} points have none. Give "temperature.${name}".`);
  if (coefficient > 0)
    warn(
      `temperature.${name} is +${formatNumber(coefficient)} m/s per K, but most metals slow on warming; check its sign`,
    );
  if (measured === undefined && !hasColumn)
    table.fail(
      'there is no temperature column. Give "temperature.measured", or point to it with "columns: { temperature: <header or number> }".',
    );
  if (measured !== undefined && hasColumn)
    warn(`${table.file}: its temperature column is not used, because temperature.measured is given`);
  const range = [Infinity, -Infinity];
  return {
    column: measured === undefined ? table.require(temperature) : undefined,
    at(rowTemperature = measured ?? NaN) {
      const added = (at: number) => coefficient * (reference - at);
      if (rowTemperature < range[0] || rowTemperature > range[1]) {
        [range[0], range[1]] = [Math.min(range[0], rowTemperature), Math.max(range[1], rowTemperature)];
        table.note({
          [wave === 'rayleigh' ? 'temperature' : 'skimmingTemperature']: {
            measured: [...range],
            reference,
            coefficient,
            added: range.map(added),
          },
        });
      }
      return added(rowTemperature);
    },
  };
}
