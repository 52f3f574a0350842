import { waveformsType } from '@raystress/core';
import { limits } from '@raystress/core/internal';
import { expect, it } from 'vitest';
import { toTraces } from '../src/recording.js';

it('makes the samples of a large scan only when they are asked for', () => {
  const reads = [];
  const recordings = [0, 1, 2].map((j) => ({
    start: 0,
    interval: 1,
    length: limits.tableCells,
    read: () => (reads.push(j), Float64Array.of(j)),
  }));
  const line = { direction: 0, traces: toTraces(recordings, [2, 3, 5]) };
  expect(waveformsType.toTable(line)).toMatchObject({ position_mm: [2, 3, 5] });
  expect(waveformsType.toJson(line).traces[0]).toEqual({
    position: 2,
    start: 0,
    interval: 1,
    samples: limits.tableCells,
  });
  expect(reads).toEqual([]);
  expect([1, 2, 1].map((j) => line.traces[j].samples[0])).toEqual([1, 2, 1]);
  expect(reads).toEqual([1, 2]);
});
