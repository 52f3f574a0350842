// By reciprocity, δG = −(the energy's change, taken between the source's field and the receiver's).
import { coefficient } from '../exact/layout.js';
import type { Arrival, Contour } from './arrival.js';
import type { EnergyTerm } from './energy-terms.js';
import type { Element } from './impedance.js';

/** Writes the displacements and their derivatives at an element's middle, times a complex factor. */
function midValues(
  field: Float64Array,
  at: number,
  { re, im }: Element,
  x: number,
  y: number,
  out: Float64Array,
): void {
  const scale = 1 / (re * re + im * im);
  const overRe = scale * (x * re + y * im);
  const overIm = scale * (y * re - x * im);
  for (let c = 0; c < 6; c += 2) {
    const meanRe = (field[at + c] + field[at + c + 6]) / 2;
    const meanIm = (field[at + c + 1] + field[at + c + 7]) / 2;
    const stepRe = field[at + c + 6] - field[at + c];
    const stepIm = field[at + c + 7] - field[at + c + 1];
    out[c] = x * meanRe - y * meanIm;
    out[c + 1] = x * meanIm + y * meanRe;
    out[c + 6] = overRe * stepRe - overIm * stepIm;
    out[c + 7] = overRe * stepIm + overIm * stepRe;
  }
}

/** For each step and coefficient, the change of velocity with its mean, and then with its slope. */
export function coefficientKernels(
  { response, sent, received }: Arrival,
  line: Contour,
  elements: readonly Element[],
  terms: readonly EnergyTerm[],
  omega: number,
): Float64Array {
  const kernels = new Float64Array(2 * coefficient.count * (elements[elements.length - 1].step + 1));
  const stride = 6 * (elements.length + 1);
  const [first, second, sums] = [12, 12, 2 * terms.length].map((length) => new Float64Array(length));
  const powers = Float64Array.of(1, 0, 0, line.im, 0, 0);
  const [lefts, rights, orders] = (['left', 'right', 'power'] as const).map((name) =>
    Int32Array.from(terms, (term) => 2 * term[name]),
  );
  const isOneField = sent === received;
  elements.forEach((element, e) => {
    sums.fill(0);
    for (let j = 0; 2 * j < response.length; j++) {
      const k = (powers[2] = line.first + j * line.step);
      powers[4] = k * k - line.im * line.im;
      powers[5] = 2 * k * line.im;
      midValues(sent, j * stride + 6 * e, element, response[2 * j], response[2 * j + 1], first);
      midValues(received, j * stride + 6 * e, element, 1, 0, second);
      for (let t = 0; t < lefts.length; t++) {
        const l = lefts[t];
        const r = rights[t];
        let x = first[l] * second[r] - first[l + 1] * second[r + 1];
        let y = first[l] * second[r + 1] + first[l + 1] * second[r];
        if (!isOneField) {
          x = (x + first[r] * second[l] - first[r + 1] * second[l + 1]) / 2;
          y = (y + first[r] * second[l + 1] + first[r + 1] * second[l]) / 2;
        }
        sums[2 * t] += x * powers[orders[t]] - y * powers[orders[t] + 1];
        sums[2 * t + 1] += x * powers[orders[t] + 1] + y * powers[orders[t]];
      }
    }
    const { step, re, im, offsetRe, offsetIm } = element;
    terms.forEach(({ coefficient: c, factor }, t) => {
      const scale = -factor * (c === coefficient.density ? omega * omega : 1);
      const x = scale * (re * sums[2 * t] - im * sums[2 * t + 1]);
      const y = scale * (re * sums[2 * t + 1] + im * sums[2 * t]);
      kernels[2 * (step * coefficient.count + c)] += y;
      kernels[2 * (step * coefficient.count + c) + 1] += x * offsetIm + y * offsetRe;
    });
  });
  return kernels;
}
