import { expect, it } from 'vitest';
import { estimateRow } from '../src/bands.js';
import { fromPrincipal } from '../src/stress.js';

// Independent errors of 3 MPa in the mean stress, and of 4 MPa in each deviatoric part.
const covariance = [25, -7, 0, -7, 25, 0, 0, 0, 16];

it.each([-60, 25, 90])(
  'has the linear spread of the principal form where Td is large, at ζ = %d°',
  (zeta) => {
    const row = estimateRow(0, fromPrincipal({ sigma1: -100, sigma2: -900, zeta }), covariance);
    const linear = {
      sigma1: [-100, 5],
      sigma2: [-900, 5],
      deviatoric: [-400, 4],
      zeta: [zeta, (4 / 400) * (90 / Math.PI)],
    };
    for (const [name, [value, sd]] of Object.entries(linear)) {
      const band = row[name];
      expect(band.value, name).toBeCloseTo(value, 9);
      expect(band.sd / sd, name).toBeCloseTo(1, 2);
      // The 2.5 % point of 200 opposite pairs has a standard error of 0.13 sd.
      for (const side of [value - band.low, band.high - value])
        expect(Math.abs(side / sd - 1.96), name).toBeLessThan(0.3);
    }
  },
);

it("has Rayleigh's distribution for a Td of zero, stretched to hold it", () => {
  const { deviatoric } = estimateRow(0, { s11: -200, s22: -200, s12: 0 }, covariance);
  expect(deviatoric.high).toBe(0);
  expect(deviatoric.sd / (4 * Math.sqrt(2 - Math.PI / 2))).toBeCloseTo(1, 0.7);
  expect(deviatoric.low / (-4 * Math.sqrt(-2 * Math.log(0.025)))).toBeCloseTo(1, 0.7);
});
