import { expect, it } from 'vitest';
import { scaleOf, units } from '../src/units.js';

const spellings = Object.entries(units).flatMap(([dimension, table]) =>
  Object.entries(table).flatMap(([names, scale]) =>
    names.split('|').map((name) => ({ name, dimension, scale })),
  ),
);
/** As headers write a unit: in any case, in brackets, as part of a name, or after "in". */
const writings = (name) => [
  name,
  name.toUpperCase(),
  `[ ${name.replace('/', ' / ')} ]`,
  `_${name.replace(/[/ ]/g, '_').replace('µ', 'u')}`,
  `in ${name}`,
];

it('gives no two units one spelling', () => {
  for (const { name, dimension, scale } of spellings)
    for (const written of writings(name)) expect(scaleOf(written, dimension), written).toBe(scale);
});

it('takes no unit for one of another dimension', () => {
  // A stress and a modulus have the same units.
  const kindOf = (dimension) => dimension.replace('modulus', 'stress');
  for (const { name, dimension } of spellings)
    for (const other of Object.keys(units).filter((key) => kindOf(key) !== kindOf(dimension))) {
      // Where a velocity is sought, "ms" is m/s run together.
      const isRunTogether = other === 'velocity' && /^ms(?:ec)?$/.test(name);
      if (!isRunTogether) expect(scaleOf(name, other), `${name} as ${other}`).toBeUndefined();
    }
});

it('reads a quotient of any length and time rightly, or not at all', () => {
  const metres = { nm: 1e-9, µm: 1e-6, mm: 1e-3, cm: 0.01, m: 1, km: 1e3, in: 0.0254, ft: 0.3048 };
  const seconds = { ps: 1e-12, ns: 1e-9, µs: 1e-6, ms: 1e-3, msec: 1e-3, s: 1, sec: 1, min: 60 };
  for (const [length, size] of Object.entries(metres))
    for (const [time, span] of Object.entries(seconds))
      for (const [unit, dimension, right] of [
        [`${length}/${time}`, 'velocity', size / span],
        [`${time}/${length}`, 'slowness', span / size],
      ])
        expect((scaleOf(unit, dimension) ?? right) / right, unit).toBeCloseTo(1, 12);
});

it.each([
  ['m/ms', 'velocity', 1000],
  ['mm/s', 'velocity', 0.001],
  ['ms-1', 'velocity', 1],
  ['mms', 'velocity', undefined],
  ['M Pa', 'stress', 1],
  ['N/mm^2', 'stress', 1],
  ['µm/m', 'length', undefined],
  ['m/m', 'length', undefined],
])('reads %s as a %s of %s', (unit, dimension, scale) => expect(scaleOf(unit, dimension)).toBe(scale));
