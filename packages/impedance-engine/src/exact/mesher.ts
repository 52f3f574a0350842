import { intervalIndex } from '@raystress/numerics/internal';
import type { Element } from './element.js';
import { Integrator } from './integrator.js';
import type { Medium } from './medium.js';

/** Elements end at powers of this, in mm, so that all wavenumbers draw on the same few. Any more, and they get split. */
const growth = 2.5;
/** A power within this factor of one of the medium's boundaries gives way to it, which avoids slivers. */
const clearance = 1.3;
/** The first mesh, in k·depth: the least depth of its top element, and of its bottom. */
const firstMesh = { top: 1, bottom: 26 };

/** Makes the elements of a medium, each once. */
export class Mesher {
  private readonly byTop = new Map<number, Element[]>();
  private readonly halves = new Map<Element, readonly Element[]>();
  private readonly integrator: Integrator;

  constructor(private readonly medium: Medium) {
    this.integrator = new Integrator(medium);
  }

  firstMesh(k: number): Element[] {
    const mesh: Element[] = [];
    for (let depth = 0; k * depth < firstMesh.bottom; depth = mesh[mesh.length - 1].bottom)
      mesh.push(this.below(depth, firstMesh.top / k));
    return mesh;
  }

  /** The element that starts at `top`, and reaches `least` unless a boundary of the medium comes first. */
  below(top: number, least = 0): Element {
    const level = Math.ceil(Math.log(Math.max(least, clearance * top)) / Math.log(growth));
    const boundary = this.medium.boundaries.find((depth) => depth > top) ?? Infinity;
    const bottom = boundary < clearance * growth ** level ? boundary : growth ** level;
    const known = this.byTop.get(top) ?? [];
    let element = known.find((other) => other.bottom === bottom);
    if (!element) this.byTop.set(top, [...known, (element = this.integrator.element(top, bottom))]);
    return element;
  }

  /** An element's two parts, which meet at the knot nearest its middle if it has one: a kink belongs on a boundary. */
  split(element: Element): readonly Element[] {
    const known = this.halves.get(element);
    if (known) return known;
    const { top, bottom } = element;
    const { knots } = this.medium;
    const middle = (top + bottom) / 2;
    const near = intervalIndex(knots, middle);
    const [cut = middle] = [...knots.subarray(near, near + 2)]
      .filter((knot) => Math.abs(knot - middle) < 0.49999 * (bottom - top))
      .sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle));
    const halves = [this.integrator.element(top, cut), this.integrator.element(cut, bottom)];
    this.halves.set(element, halves);
    return halves;
  }
}
