import { InputError, surveyGrid } from '@raystress/core';
import { drawEffect, effectPatterns, namedEffects } from '@raystress/core/internal';
import { linspace, mean, rootMeanSquare, seededRandom, sum } from '@raystress/numerics';
import { describe, expect, it } from 'vitest';
import {
  coldWorkEffect,
  directionEffect,
  frequencyEffect,
  pathEffect,
  roughnessEffect,
  textureEffect,
} from '../src/index.js';

const points = surveyGrid([0, 30, 90, 180], [4, 8, 20, 70]);
const survey = { points, velocity: 2900, isChange: false };
const change = { ...survey, isChange: true };
const pairs = points.flatMap((_, i) => points.slice(0, i + 1).map((_, j) => [i, j]));
const products = (rows, i, j) => sum(rows.map((row) => row[i] * row[j]));
const draws = (effect, of, count) => {
  const random = seededRandom(1);
  return Array.from({ length: count }, () => drawEffect(effect, of, random));
};
const roughness = roughnessEffect({ sd: 2, frequency: 20 });

it.each([
  [
    'texture',
    textureEffect(2),
    (a, b) => 4 * sum([2, 4].map((n) => Math.cos((n * (a.direction - b.direction) * Math.PI) / 180))),
  ],
  ['direction', directionEffect(0.5), (a, b) => (a.direction === b.direction ? 0.25 : 0)],
  ['frequency', frequencyEffect(3), (a, b) => 9 * Math.exp(-(Math.log2(a.frequency / b.frequency) ** 2) / 2)],
])('gives %s the covariance that it states', (_, effect, covariance) => {
  const patterns = effectPatterns(effect, survey);
  for (const [i, j] of pairs)
    expect(products(patterns, i, j)).toBeCloseTo(covariance(points[i], points[j]), 4);
});

it.each([
  ['cold work', coldWorkEffect({ sd: 0.003 }), survey],
  ['anisotropic cold work', coldWorkEffect({ sd: 0.003, depth: [0.2, 1], anisotropy: 0.7 }), survey],
  ['the errors of paths', pathEffect(1.5), survey],
  ['roughness', roughness, survey],
  ['a change of roughness', roughness, change],
])('draws %s with the second moments of its patterns', (_, effect, of) => {
  const [patterns, drawn] = [effectPatterns(effect, of), draws(effect, of, 2000)];
  for (const [i, j] of pairs) {
    const scale = Math.sqrt(products(patterns, i, i) * products(patterns, j, j));
    expect(Math.abs(products(drawn, i, j) / drawn.length - products(patterns, i, j))).toBeLessThan(
      0.12 * scale,
    );
  }
});

it("carries each path's own smooth error in a few patterns", () => {
  const dense = surveyGrid([0, 90], linspace(4, 40, 37));
  const patterns = effectPatterns(pathEffect(3), { ...survey, points: dense });
  expect(patterns.length).toBeLessThanOrEqual(2 * 6);
  for (const [i, a] of dense.entries())
    for (const [j, b] of dense.entries()) {
      const correlation = Math.exp(-(Math.log2(a.frequency / b.frequency) ** 2) / 2);
      expect(products(patterns, i, j) / 9).toBeCloseTo(a.direction === b.direction ? correlation : 0, 1.6);
    }
});

it('changes the velocity by half the share of the moduli where cold work is deeper than the wave', () => {
  const patterns = effectPatterns(coldWorkEffect({ sd: 0.003, depth: [500, 1000] }), survey);
  for (const i of points.keys()) expect(Math.sqrt(products(patterns, i, i))).toBeCloseTo(0.0015 * 2900, 2);
});

describe('roughness', () => {
  const at20 = points.findIndex(({ frequency }) => frequency === 20);

  it('only slows, more at high frequencies, alike in all directions, and by its sd at its frequency', () => {
    const drawn = draws(roughness, survey, 1000);
    const isSound = (row) =>
      points.every((a, i) =>
        points.every(
          (b, j) => row[i] < 0 && Math.sign(row[j] - row[i]) === Math.sign(a.frequency - b.frequency),
        ),
      );
    expect(drawn.every(isSound)).toBe(true);
    expect(rootMeanSquare(drawn.map((row) => row[at20]))).toBeCloseTo(2, 0.7);
    expect(effectPatterns(roughness, survey)[0][at20]).toBeCloseTo(-2, 12);
  });

  it('has either sign as a change', () => {
    expect(mean(draws(roughness, change, 1000).map((row) => Number(row[at20] > 0)))).toBeCloseTo(0.5, 1);
  });
});

describe("a plugin's effect", () => {
  const withPatterns = (patterns) => ({ name: 'mine', patterns });

  it('is drawn from its patterns, the first of one sign unless it is a change', () => {
    const effect = { ...withPatterns(() => [points.map(() => -1)]), oneSided: true };
    expect(draws(effect, survey, 50).every(([value]) => value < 0)).toBe(true);
    expect(draws(effect, change, 50).some(([value]) => value > 0)).toBe(true);
  });

  it.each([
    ['a pattern that is too short', withPatterns(() => [[1, 2]])],
    ['a value that is no number', withPatterns(() => [points.map(() => NaN)])],
    ['one pattern that is not in a list', withPatterns(() => points.map(() => 1))],
    ['a draw that is too short', { ...withPatterns(() => []), draw: () => [1] }],
    ['patterns that return nothing', withPatterns(() => undefined)],
    ['patterns that are a list and no function', withPatterns([points.map(() => 1)])],
  ])('is refused by name for %s', (_, effect) => {
    expect(() => draws(effect, survey, 1)).toThrow(InputError);
    expect(() => draws(effect, survey, 1)).toThrow('"mine"');
  });

  it('takes the id of its stage, and is not counted twice', () => {
    expect(namedEffects([roughness], ['finish'])[0]).toMatchObject({ name: 'finish', oneSided: true });
    expect(() => namedEffects([roughness, roughness], ['finish', 'finish'])).toThrow('listed twice');
  });
});
