import { Element } from './element.js';
import type { Medium } from './medium.js';

/** Elements end at powers of this, in mm, so that all wavenumbers draw on the same few. Any more, and they get split. */
const growth = 2.5;
/** A power within this factor of one of the medium's boundaries gives way to it, which avoids slivers. */
const clearance = 1.3;
/** The first mesh, in k·depth: the least depth of its top element, and of its bottom. */
const firstMesh = { top: 1, bottom: 26 };

/** Every mesh is built by `push`. Another kind of array would make the engine recompile the solver's loops. */
export function meshOf(elements: readonly Element[]): Element[] {
  const mesh: Element[] = [];
  for (const element of elements) mesh.push(element);
  return mesh;
}

/** Makes the elements of a medium, each once. */
export class Mesher {
  private readonly byTop = new Map<number, Element[]>();

  constructor(private readonly medium: Medium) {}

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
    if (!element) this.byTop.set(top, [...known, (element = new Element(this.medium, top, bottom))]);
    return element;
  }
}
