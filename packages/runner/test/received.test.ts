import { anyType, dispersionType, input, withBothWaves } from '@raystress/core';
import { expect, it } from 'vitest';
import { receivedBy } from '../src/run/received.js';

const points = [{ direction: 0, frequency: 10, velocity: 2900 }];
const skimming = [{ direction: 0, frequency: 10, from: 5, to: 15, velocity: 6200 }];
const oneWave = input.one(dispersionType, '');

function given(port, value, type = dispersionType) {
  const warnings = [];
  const step = { stage: { inputs: { data: port } }, inputs: { data: ['survey'] } };
  const { data } = receivedBy(step, new Map([['survey', { type, value }]]), (text) => warnings.push(text));
  return { data, warnings };
}

it.each([
  ['both have the whole type', oneWave, dispersionType],
  ['the port only names it', { type: { name: 'dispersion' } }, dispersionType],
  ['the source only names it', oneWave, { name: 'dispersion' }],
])('keeps from a stage what it does not understand, and says so, where %s', (_, port, type) => {
  expect(given(port, { points, skimming }, type)).toEqual({
    data: { points },
    warnings: ['port "data" cannot use the skimming point of "survey", and takes only the rest'],
  });
  expect(() => given(port, { points: [], skimming }, type)).toThrow('which has nothing else');
});

it.each([
  ['understands it', withBothWaves(oneWave), { points, skimming }],
  ['takes anything', input.one(anyType, ''), { points, skimming }],
  ['loses nothing', oneWave, { points }],
])('hands the value itself to a port that %s', (_, port, value) => {
  const { data, warnings } = given(port, value);
  expect(data).toBe(value);
  expect(warnings).toEqual([]);
});
