import { seededRandom } from '@raystress/numerics';

/** A Gaussian pulse at 2900 m/s, written in time, so that it owes nothing to the product's simulator. */
export function pulses(positions, { noise = 0, seed = 1, misplacement = 0, echo = 0, start = () => 0 } = {}) {
  const random = seededRandom(seed);
  const pulse = (t) => (t / 0.012) * Math.exp(-((t / 0.012) ** 2) / 2);
  const traces = positions.map((position) => {
    const distance = position + misplacement * random.normal();
    const sample = (t) =>
      0.3 + pulse(t - 0.3 - distance / 2.9) + echo * pulse(t - 3.9 - distance / 30) + noise * random.normal();
    return {
      position,
      start: start(position),
      interval: 0.004,
      samples: Float64Array.from({ length: 1200 }, (_, i) => sample(start(position) + 0.004 * i)),
    };
  });
  return [{ direction: 0, traces }];
}
