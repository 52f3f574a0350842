// The tensors that the Man–Paroni law is a linear combination of, in Voigt form.
import {
  fourthOrderTexture,
  phiTensor,
  sixthOrderTexture,
  thetaTensor,
  type Tensor,
} from './harmonic-tensors.js';

// prettier-ignore
const voigtPairs = [[0, 0], [1, 1], [2, 2], [1, 2], [0, 2], [0, 1]];
const d = (i: number, j: number) => Number(i === j);

/** The non-zero entries of a Voigt array, as [position, value]. */
export type Term = readonly (readonly [number, number])[];

const sparse = (values: number[]): Term => [...values.entries()].filter(([, value]) => value !== 0);

/** Positions 0 … 35: the Voigt matrix. */
const elastic = (tensor: Tensor): Term =>
  sparse(voigtPairs.flatMap((ij) => voigtPairs.map((kl) => tensor(...ij, ...kl))));

/** Position 36·c + …: the Voigt matrix's slope in stress component c. A shear stress occupies both mn and nm. */
export const acoustoelastic = (tensor: Tensor): Term =>
  sparse(
    voigtPairs.flatMap(([m, n]) =>
      voigtPairs.flatMap((ij) =>
        voigtPairs.map((kl) => tensor(...ij, ...kl, m, n) + (m === n ? 0 : tensor(...ij, ...kl, n, m))),
      ),
    ),
  );

/** The identity on symmetric tensors. */
const identity: Tensor = (i, j, k, l) => (d(i, k) * d(j, l) + d(i, l) * d(j, k)) / 2;

/** The four ways to make an isotropic sixth-order tensor from δ and a fourth-order `t`; with t = Φ they are Ψ¹ … Ψ⁴. */
function withDelta(t: Tensor): Tensor[] {
  const stressLinked: Tensor = (i, j, k, l, m, n) =>
    d(i, m) * t(j, n, k, l) + d(i, n) * t(j, m, k, l) + d(j, m) * t(i, n, k, l) + d(j, n) * t(i, m, k, l);
  return [
    (i, j, k, l, m, n) => t(i, j, k, l) * d(m, n),
    (i, j, k, l, m, n) => t(k, l, m, n) * d(i, j) + t(i, j, m, n) * d(k, l),
    (i, j, k, l, m, n) =>
      d(i, k) * t(j, l, m, n) + d(i, l) * t(j, k, m, n) + d(j, k) * t(i, l, m, n) + d(j, l) * t(i, k, m, n),
    (i, j, k, l, m, n) => stressLinked(i, j, k, l, m, n) + stressLinked(k, l, i, j, m, n),
  ];
}

/** Building the terms takes a while, so each set waits until a law needs it. */
function once<T>(build: () => T): () => T {
  let built: T | undefined;
  return () => (built ??= build());
}

export const isotropicTerms = once(() => {
  const [traceTimesStrain, mixedTraces, product] = withDelta(identity);

  return {
    lambda: elastic((i, j, k, l) => d(i, j) * d(k, l)),
    mu: elastic((i, j, k, l) => 2 * identity(i, j, k, l)),

    /** (tr E)(tr T)I, (tr T)E, (tr E)T + tr(ET)I, and ET + TE. */
    beta: [
      acoustoelastic((i, j, k, l, m, n) => d(i, j) * d(k, l) * d(m, n)),
      acoustoelastic(traceTimesStrain),
      acoustoelastic(mixedTraces),
      acoustoelastic((...indices) => product(...indices) / 2),
    ],
  };
});

/** Φ, Ψ¹ … Ψ⁴ and Θ, for a unit value of each texture coefficient. */
export const textureTerms = once(() => {
  const phis = fourthOrderTexture.map((name) => phiTensor({ [name]: 1 }));
  return {
    phi: phis.map(elastic),
    psi: phis.map((phi) => withDelta(phi).map(acoustoelastic)),
    theta: sixthOrderTexture.map((name) => acoustoelastic(thetaTensor({ [name]: 1 }))),
  };
});
