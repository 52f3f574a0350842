import { surveyGrid } from '@raystress/core';
import { extractPhaseVelocity } from '@raystress/dispersion-fit';
import { exactModel } from '@raystress/impedance-engine';
import { linspace } from '@raystress/numerics';
import { simulateWaveforms } from '@raystress/simulator';
import { expect, it } from 'vitest';
import { alloy, relaxed } from '../support/fixtures.js';
import { largestGap } from '../../../impedance-engine/test/support/fixtures.js';

const model = exactModel(alloy);
const frequencies = linspace(6, 30, 9);
const velocityRange = [2800, 3000];
const velocitiesOf = ({ points }) => points.map(({ velocity }) => velocity);

it('corrects for the diffraction of a line source', () => {
  const scan = simulateWaveforms(model, relaxed, {
    direction: 30,
    positions: linspace(4, 19.5, 32),
    sampleRate: 250,
    samples: 2048,
    centreFrequency: 15,
    sourceLength: 6,
  });
  const error = (sourceLength) =>
    largestGap(
      velocitiesOf(extractPhaseVelocity([scan], { frequencies, velocityRange, sourceLength })),
      model.velocities(relaxed, surveyGrid([30], frequencies)),
    );
  expect(error(6)).toBeLessThan(0.02);
  expect(error(undefined)).toBeGreaterThan(2);
});
