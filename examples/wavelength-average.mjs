import { defineStage, forwardType, param, toWaveFrame } from 'raystress/core';

const slices = 40;

/** The rule of thumb that a wave feels the mean stress over one wavelength of depth. */
const wavelengthAverage = defineStage({
  name: 'forward/wavelength-average',
  summary: 'Velocity from the stress averaged over one wavelength.',
  inputs: {},
  params: {
    velocity: param.number('Without stress.', { unit: 'm/s', exclusiveMinimum: 0 }),
    along: param.number('Δv/v for stress along the wave.', { unit: '10⁻⁶/MPa' }),
    across: param.number('Δv/v for stress across it.', { unit: '10⁻⁶/MPa' }),
  },
  output: forwardType,
  run: (_, { velocity, along, across }) => ({
    velocities: (profile, points) =>
      Float64Array.from(points, ({ direction, frequency }) => {
        const wavelength = velocity / (1000 * frequency); // mm
        let change = 0;
        for (let i = 0.5; i < slices; i++) {
          // In its own frame, a wave travels along axis 2.
          const { s11, s22 } = toWaveFrame(profile.at((i * wavelength) / slices), direction);
          change += (along * s22 + across * s11) / slices;
        }
        return velocity * (1 + 1e-6 * change);
      }),
  }),
});

export const stages = [wavelengthAverage];
