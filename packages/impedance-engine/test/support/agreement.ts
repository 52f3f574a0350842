import { expect } from 'vitest';
import { exactModel } from '../../src/index.js';
import { riccatiVelocity } from './riccati.js';

export function expectAgreement(material, profile, points, reach) {
  exactModel(material)
    .velocities(profile, points)
    .forEach((velocity, i) =>
      expect(
        Math.abs(velocity - riccatiVelocity(material, profile, points[i], velocity, reach)),
      ).toBeLessThan(0.002),
    );
}
