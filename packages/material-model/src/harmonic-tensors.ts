// The texture tensors Φ and Θ in the material frame: Appendix A of the paper at θ = 0.
// Both are totally symmetric, so a component depends only on how often each axis occurs among its indices.

export const fourthOrderTexture = ['W400', 'W420', 'W440'] as const;
export const sixthOrderTexture = ['W600', 'W620', 'W640', 'W660'] as const;
export type TextureName = (typeof fourthOrderTexture)[number] | (typeof sixthOrderTexture)[number];
export type Texture = Readonly<Partial<Record<TextureName, number>>>;

/** A component of a tensor, by indices 0, 1 and 2. */
export type Tensor = (...indices: number[]) => number;

/** Orthorhombic symmetry makes a component zero unless every axis occurs an even number of times. */
function fromAxisCounts(components: Readonly<Record<string, number>>): Tensor {
  return (...indices) =>
    components[[0, 1, 2].map((axis) => indices.filter((i) => i === axis).length).join('')] ?? 0;
}

export function phiTensor({ W400 = 0, W420 = 0, W440 = 0 }: Texture): Tensor {
  const p220 = W400 - Math.sqrt(70) * W440;
  const p202 = -4 * W400 + 2 * Math.sqrt(10) * W420;
  const p022 = -4 * W400 - 2 * Math.sqrt(10) * W420;
  // The rest follow from tracelessness.
  return fromAxisCounts({
    '220': p220,
    '202': p202,
    '022': p022,
    '400': -p220 - p202,
    '040': -p220 - p022,
    '004': -p202 - p022,
  });
}

export function thetaTensor({ W600 = 0, W620 = 0, W640 = 0, W660 = 0 }: Texture): Tensor {
  const second = (Math.sqrt(105) / 15) * W620;
  const t240 = -W600 - second + Math.sqrt(14) * W640 + Math.sqrt(231) * W660;
  const t042 = 6 * W600 + 16 * second + 2 * Math.sqrt(14) * W640;
  const t204 = -8 * W600 + 16 * second;
  const t024 = -8 * W600 - 16 * second;
  // The rest follow from tracelessness.
  const t222 = -t042 - t024;
  const t420 = -t240 - t222;
  const t402 = -t222 - t204;
  return fromAxisCounts({
    '240': t240,
    '042': t042,
    '204': t204,
    '024': t024,
    '222': t222,
    '420': t420,
    '402': t402,
    '600': -t420 - t402,
    '060': -t240 - t042,
    '006': -t204 - t024,
  });
}
