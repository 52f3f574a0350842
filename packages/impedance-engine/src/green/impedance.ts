// The surface impedance Z(k, ω) of a layered half-space, at complex k and ω. Its inverse is the Green's function.
//
// A linear element that is integrated at its midpoint leaves the impedance of a uniform half-space unchanged, whatever
// its length, even a complex one. So the mesh reflects nothing, and only the medium's changes need resolving. Each step
// is two such elements, of lengths h·(1/2 ± i/√12), which is of fourth order (Guddati, Druskin and Vaziri Astaneh,
// J. Comput. Phys. 322, 2016). Below them, elements of lengths (2/|γ|)·exp(iπ/4) absorb a wave that goes as exp(−γz).
// A complex number is two doubles in an array: its real part, then its imaginary part.
import { coefficient } from '../exact/layout.js';
import type { EnergyTerm } from './energy-terms.js';

/** An element has u1, u2 and u3 at its top and then at its bottom. Its symmetric matrix is packed by rows. */
const packed = (i: number, j: number): number => (i >= j ? (i * (i + 1)) / 2 + j : packed(j, i));
const entryCount = 21;
const topEntries = 6;
/** For each entry, the power of k that it has besides the zeroth: one where it joins u3 to a displacement in the surface. */
const isOdd = Uint8Array.from(
  [0, 1, 2, 3, 4, 5].flatMap((i) =>
    Array.from({ length: i + 1 }, (_, j) => Number((i % 3 === 2) !== (j % 3 === 2))),
  ),
);
/** The places in the bottom's block of the entries of an impedance. */
const bottomEntries = [0, 1, 2].flatMap((i) => Array.from({ length: i + 1 }, (_, j) => packed(i + 3, j + 3)));
/** The imaginary part of an element's length, as a share of its step. */
export const twist = 1 / Math.sqrt(12);

export interface Absorber {
  /** The least and the greatest |γ|, 1/mm. */
  readonly range: readonly [number, number];
  readonly count: number;
}

export interface Element {
  readonly step: number;
  /** Its length, mm. */
  readonly re: number;
  readonly im: number;
  /** Its middle, from that of the step, in half steps. */
  readonly offsetRe: number;
  readonly offsetIm: number;
}

/** From the surface down. The last of `lengths` stands for the half-space. */
export function elementsOf(
  lengths: readonly number[],
  { range: [least, greatest], count }: Absorber,
): Element[] {
  const step = lengths.length - 1;
  return [
    ...lengths.slice(0, -1).flatMap((h, s) =>
      [1, -1].map((sign) => ({
        step: s,
        re: h / 2,
        im: sign * twist * h,
        offsetRe: -sign / 2,
        offsetIm: twist,
      })),
    ),
    ...Array.from({ length: count }, (_, j) => {
      const size = Math.SQRT2 / (greatest * (least / greatest) ** (j / (count - 1)));
      return { step, re: size, im: size, offsetRe: 0, offsetIm: 0 };
    }),
  ];
}

export class Impedance {
  /** For each element and entry: its part without k, then the factor of k or k². */
  private readonly matrices: Float64Array;
  /** For each element, its matrix with the bottom eliminated: the last three rows then give the bottom from the top. */
  private readonly work: Float64Array;

  /** `coefficients` has a mean and a slope for each step, and `omega` is ω in 1/µs. */
  constructor(
    readonly elements: readonly Element[],
    coefficients: Float64Array,
    terms: readonly EnergyTerm[],
    [omegaRe, omegaIm]: readonly number[],
  ) {
    const matrices = (this.matrices = new Float64Array(4 * entryCount * elements.length));
    this.work = new Float64Array(2 * entryCount * elements.length);
    const [squareRe, squareIm] = [omegaRe * omegaRe - omegaIm * omegaIm, 2 * omegaRe * omegaIm];
    elements.forEach(({ step, re, im, offsetRe, offsetIm }, e) => {
      const size = re * re + im * im;
      for (const { coefficient: c, power, left, right, factor } of terms) {
        const at = 2 * (step * coefficient.count + c);
        let x = factor * (coefficients[at] + offsetRe * coefficients[at + 1]);
        let y = factor * offsetIm * coefficients[at + 1];
        if (c === coefficient.density) [x, y] = [x * squareRe - y * squareIm, x * squareIm + y * squareRe];
        // A displacement is (top + bottom)/2, a derivative (bottom − top)/h, and their product is multiplied by h.
        const derivatives = Number(left > 2) + Number(right > 2);
        const scaleRe = derivatives === 0 ? re / 4 : derivatives === 1 ? 0.5 : re / size;
        const scaleIm = derivatives === 0 ? im / 4 : derivatives === 1 ? 0 : -im / size;
        for (let ends = 0; ends < 4; ends++) {
          const i = (left % 3) + 3 * (ends & 1);
          const j = (right % 3) + 3 * (ends >> 1);
          const sign = (left > 2 && i < 3) !== (right > 2 && j < 3) ? -1 : 1;
          const to = 4 * (e * entryCount + packed(i, j)) + (power > 0 ? 2 : 0);
          const share = i === j ? sign : sign / 2;
          matrices[to] += share * (x * scaleRe - y * scaleIm);
          matrices[to + 1] += share * (x * scaleIm + y * scaleRe);
        }
      }
    });
  }

  /** Works from the bottom up. It leaves the surface factored too, ready for `displace`. */
  solve(kRe: number, kIm: number): void {
    const { matrices, work } = this;
    const [squareRe, squareIm] = [kRe * kRe - kIm * kIm, 2 * kRe * kIm];
    for (let e = this.elements.length - 1; e >= 0; e--) {
      const base = 2 * entryCount * e;
      for (let n = 0, at = 2 * base; n < entryCount; n++, at += 4) {
        const x = isOdd[n] ? kRe : squareRe;
        const y = isOdd[n] ? kIm : squareIm;
        work[base + 2 * n] = matrices[at] + x * matrices[at + 2] - y * matrices[at + 3];
        work[base + 2 * n + 1] = matrices[at + 1] + x * matrices[at + 3] + y * matrices[at + 2];
      }
      for (let n = 0, below = base + 2 * entryCount; n < topEntries && below < work.length; n++) {
        work[base + 2 * bottomEntries[n]] += work[below + 2 * n];
        work[base + 2 * bottomEntries[n] + 1] += work[below + 2 * n + 1];
      }
      for (let pivot = 5; pivot >= (e > 0 ? 3 : 0); pivot--) eliminate(work, base, pivot);
    }
  }

  /**
   * For a unit load on one component at the surface, writes u1, u2 and u3 at the top of the first `count` elements, and
   * at the bottom of the last, from `at` on.
   */
  displace(component: number, count: number, out: Float64Array, at: number): void {
    const { work } = this;
    out.fill(0, at, at + 6 * (count + 1));
    out[at + 2 * component] = 1;
    for (let pivot = 2; pivot >= 0; pivot--) {
      const [row, x, y] = [2 * packed(pivot, 0), out[at + 2 * pivot], out[at + 2 * pivot + 1]];
      for (let j = 0; j <= pivot; j++) {
        const [re, im] = [
          x * work[row + 2 * j] - y * work[row + 2 * j + 1],
          x * work[row + 2 * j + 1] + y * work[row + 2 * j],
        ];
        out[at + 2 * j] = j < pivot ? out[at + 2 * j] - re : re;
        out[at + 2 * j + 1] = j < pivot ? out[at + 2 * j + 1] - im : im;
      }
    }
    for (let pivot = 1; pivot < 3; pivot++) substitute(work, 0, pivot, out, at);
    for (let e = 0; e < count; e++)
      for (let pivot = 3; pivot < 6; pivot++) substitute(work, 2 * entryCount * e, pivot, out, at + 6 * e);
  }
}

/** One step of LDLᵀ from the last row up. It leaves the pivot's row divided by the pivot, and the pivot inverted. */
function eliminate(work: Float64Array, base: number, pivot: number): void {
  const row = base + pivot * (pivot + 1);
  const pivotRe = work[row + 2 * pivot];
  const pivotIm = work[row + 2 * pivot + 1];
  const scale = 1 / (pivotRe * pivotRe + pivotIm * pivotIm);
  const inverseRe = (work[row + 2 * pivot] = pivotRe * scale);
  const inverseIm = (work[row + 2 * pivot + 1] = -pivotIm * scale);
  for (let i = pivot - 1; i >= 0; i--) {
    const x = work[row + 2 * i] * inverseRe - work[row + 2 * i + 1] * inverseIm;
    const y = work[row + 2 * i] * inverseIm + work[row + 2 * i + 1] * inverseRe;
    for (let j = 0, to = base + i * (i + 1); j <= i; j++, to += 2) {
      const re = work[row + 2 * j];
      const im = work[row + 2 * j + 1];
      work[to] -= x * re - y * im;
      work[to + 1] -= x * im + y * re;
    }
    work[row + 2 * i] = x;
    work[row + 2 * i + 1] = y;
  }
}

function substitute(work: Float64Array, base: number, pivot: number, out: Float64Array, at: number): void {
  let re = out[at + 2 * pivot];
  let im = out[at + 2 * pivot + 1];
  for (let j = 0, row = base + pivot * (pivot + 1); j < pivot; j++, row += 2) {
    re -= work[row] * out[at + 2 * j] - work[row + 1] * out[at + 2 * j + 1];
    im -= work[row] * out[at + 2 * j + 1] + work[row + 1] * out[at + 2 * j];
  }
  out[at + 2 * pivot] = re;
  out[at + 2 * pivot + 1] = im;
}
