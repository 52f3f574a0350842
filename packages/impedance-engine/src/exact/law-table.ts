// A graded law costs microseconds to evaluate, and a survey needs it at thousands of depths. But it moves among few
// states, so it is tabulated once: as a small basis of states, and piecewise polynomials for their amplitudes.
import type { ElasticLaw, Material } from '@raystress/core';
import { distinct, linspace } from '@raystress/numerics';
import { intervalIndex, sliceDot } from '@raystress/numerics/internal';
import { stateLayout, stateSlope, stressFreeState } from '../wave-frame.js';

/** The Voigt places of s11, s22, s12 and s33: the stresses that leave the surface a mirror plane. */
const mirrorStresses = [0, 1, 5, 2];

/** The error allowed in the moduli, as a share of the shear modulus, at a stress of `typicalStress` MPa. */
const tolerance = 5e-8;
const typicalStress = 1000;
/** A piece is a polynomial through this many Chebyshev points, and is halved at most so often. */
const [pointCount, mostHalvings] = [6, 10];
const chebyshev = Array.from({ length: pointCount }, (_, n) =>
  Float64Array.from({ length: pointCount }, (_, q) => Math.cos((Math.PI * n * (q + 0.5)) / pointCount)),
);

export interface LawTable {
  /** The stress-free state is Σ amplitude·state over these. */
  readonly states: readonly Float64Array[];
  /** For each of the amplitudes that follow those, a state per MPa for each of `mirrorStresses`. */
  readonly responses: readonly (readonly Float64Array[])[];
  /** Laws among which every depth has one within about 1 %. */
  readonly extremes: readonly ElasticLaw[];
  /** Writes the amplitudes at a depth. */
  amplitudesAt(depth: number, out: Float64Array): void;
}

/** An orthonormal basis, of states divided by `scales`, that grows to hold whatever it is shown. */
class GrowingBasis {
  private readonly vectors: Float64Array[] = [];

  constructor(private readonly scales: Float64Array) {}

  /** Taking the largest remainder first keeps the basis small. */
  seed(samples: readonly Float64Array[]): void {
    const rests = samples.map((sample) => this.scaled(sample));
    for (;;) {
      const largest = rests.reduce((a, b) => (sliceDot(b, b) > sliceDot(a, a) ? b : a));
      if (!this.extend(largest, tolerance / 2)) return;
      for (const rest of rests) this.remove(rest, this.vectors[this.vectors.length - 1]);
    }
  }

  amplitudes(sample: Float64Array): number[] {
    const rest = this.scaled(sample);
    const amplitudes = this.vectors.map((vector) => this.remove(rest, vector));
    if (this.extend(rest, tolerance)) amplitudes.push(Math.sqrt(sliceDot(rest, rest)));
    return amplitudes;
  }

  states(): Float64Array[] {
    return this.vectors.map((vector) => vector.map((value, i) => value * this.scales[i]));
  }

  private scaled(sample: Float64Array): Float64Array {
    for (let i = 0; i < sample.length; i++) sample[i] /= this.scales[i];
    return sample;
  }

  private extend(rest: Float64Array, least: number): boolean {
    const size = Math.sqrt(sliceDot(rest, rest));
    if (size > least) this.vectors.push(rest.map((value) => value / size));
    return size > least;
  }

  private remove(rest: Float64Array, vector: Float64Array): number {
    const amplitude = sliceDot(rest, vector);
    for (let i = 0; i < rest.length; i++) rest[i] -= amplitude * vector[i];
    return amplitude;
  }
}

function responseOf(law: ElasticLaw): Float64Array {
  const response = new Float64Array(mirrorStresses.length * stateLayout.size);
  mirrorStresses.forEach((c, i) => response.set(stateSlope(law, c), i * stateLayout.size));
  return response;
}

const splitResponse = (response: Float64Array) =>
  mirrorStresses.map((_, i) => response.subarray(i * stateLayout.size, (i + 1) * stateLayout.size));

/** For each amplitude, its Chebyshev coefficients. An amplitude that a point lacks is zero there. */
function fit(atPoints: readonly number[][]): number[][] {
  return atPoints[pointCount - 1].map((_, r) => {
    const values = Float64Array.from(atPoints, (amplitudes) => amplitudes.at(r) ?? 0);
    return chebyshev.map((row, n) => ((n === 0 ? 1 : 2) * sliceDot(row, values)) / pointCount);
  });
}

const shearModulusOf = ({ stiffness }: ElasticLaw) => Math.min(stiffness[21], stiffness[28]);

function differ(a: ElasticLaw, b: ElasticLaw): boolean {
  const allowed = 0.01 * shearModulusOf(a);
  const apart = (x: Float64Array, y: Float64Array, most: number) =>
    x.some((value, i) => Math.abs(value - y[i]) > most);
  return (
    apart(a.stiffness, b.stiffness, allowed) ||
    mirrorStresses.some((c) => apart(a.stiffnessSlopes[c], b.stiffnessSlopes[c], allowed / typicalStress))
  );
}

function gradedTable(material: Material): LawTable {
  const knots = distinct([0, ...material.knots]);
  const last = knots[knots.length - 1];
  const spread = linspace(0, knots.length - 1, 24).map((place) => {
    const i = Math.floor(place);
    return material.at(knots[i] + (place - i) * ((knots.at(i + 1) ?? last) - knots[i]));
  });
  const scales = new Float64Array(stateLayout.size).fill(Math.min(...spread.map(shearModulusOf)));
  scales[stateLayout.density] = Math.min(...spread.map(({ density }) => density));
  const responseScales = Float64Array.from(
    mirrorStresses.flatMap(() => [...scales]),
    (scale) => scale / typicalStress,
  );
  const parts = [
    { basis: new GrowingBasis(scales), of: stressFreeState },
    { basis: new GrowingBasis(responseScales), of: responseOf },
  ];
  for (const { basis, of } of parts) basis.seed(spread.map(of));

  const extremes = [spread[0]];
  const pieces: { top: number; fits: number[][][] }[] = [];
  const cover = (top: number, bottom: number, halvings: number) => {
    const laws = Array.from(chebyshev[1], (x) => material.at((top + bottom + x * (bottom - top)) / 2));
    const fits = parts.map(({ basis, of }) => fit(laws.map((law) => basis.amplitudes(of(law)))));
    const isRough = fits
      .flat()
      .some((terms) => Math.abs(terms[pointCount - 1]) + 0.01 * Math.abs(terms[pointCount - 2]) > tolerance);
    if (isRough && halvings < mostHalvings) {
      cover(top, (top + bottom) / 2, halvings + 1);
      cover((top + bottom) / 2, bottom, halvings + 1);
      return;
    }
    pieces.push({ top, fits });
    for (const law of [laws[pointCount - 1], laws[0]])
      if (differ(extremes[extremes.length - 1], law)) extremes.push(law);
  };
  // The piece below the last knot is constant, and stands for all depths.
  const edges = Float64Array.from([...knots, last + 1]);
  for (let i = 0; i < knots.length; i++) cover(edges[i], edges[i + 1], 0);

  const [states, responses] = parts.map(({ basis }) => basis.states());
  const pieceSize = (states.length + responses.length) * pointCount;
  const terms = new Float64Array(pieces.length * pieceSize);
  pieces.forEach(({ fits }, i) =>
    fits.forEach((part, p) => terms.set(part.flat(), i * pieceSize + p * states.length * pointCount)),
  );
  const tops = Float64Array.from([...pieces.map(({ top }) => top), last + 1]);
  let piece = 0;
  return {
    states,
    responses: responses.map(splitResponse),
    extremes,
    // prettier-ignore
    amplitudesAt(depth, out) {
      const z = Math.min(depth, last);
      if (!(tops[piece] <= z && z < tops[piece + 1])) piece = intervalIndex(tops, z);
      const t1 = (2 * (z - tops[piece])) / (tops[piece + 1] - tops[piece]) - 1;
      const t2 = 2 * t1 * t1 - 1, t3 = 2 * t1 * t2 - t1, t4 = 2 * t1 * t3 - t2, t5 = 2 * t1 * t4 - t3;
      for (let r = 0, at = piece * pieceSize; r < out.length; r++, at += pointCount)
        out[r] = terms[at] + t1 * terms[at + 1] + t2 * terms[at + 2] + (t3 * terms[at + 3] + t4 * terms[at + 4] + t5 * terms[at + 5]);
    },
  };
}

function uniformTable(law: ElasticLaw): LawTable {
  return {
    states: [stressFreeState(law)],
    responses: [splitResponse(responseOf(law))],
    extremes: [law],
    amplitudesAt(_, out) {
      out[0] = out[1] = 1;
    },
  };
}

const tables = new WeakMap<Material, LawTable>();

export function lawTableOf(material: Material): LawTable {
  const table =
    tables.get(material) ??
    (material.knots.length > 0 ? gradedTable(material) : uniformTable(material.at(0)));
  tables.set(material, table);
  return table;
}
