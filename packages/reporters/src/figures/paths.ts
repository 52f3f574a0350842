// Marks with many points. Plot's own work on each point would take most of a report's time, so Plot is given only
// the corners of the points' box, to set its scales by, and the path is written here.
import * as Plot from '@observablehq/plot';
import { extent } from '@raystress/numerics';
import type { SvgElement } from './svg-document.js';

/** x and y. A point that is not finite breaks the path. */
export type Place = readonly number[];

const isDrawn = (place: Place) => Number.isFinite(place[0] + place[1]);

/** With `dot`, each point is a stroke of no length. */
function path(places: readonly Place[], options: Plot.LineOptions, kind: 'line' | 'dot'): Plot.Markish {
  const drawn = places.filter(isDrawn);
  if (drawn.length === 0) return null;
  const [xs, ys] = [0, 1].map((axis) => extent(drawn.map((place) => place[axis])));
  const render: Plot.RenderFunction = (index, scales, values, dimensions, context, next) => {
    const group = next?.(index, scales, values, dimensions, context) as unknown as SvgElement;
    const { x, y } = scales as Record<'x' | 'y', (value: number) => number>;
    let [commands, isJoined] = ['', false];
    for (const place of places) {
      const isShown = isDrawn(place);
      if (isShown) {
        const at = `${Math.round(10 * x(place[0])) / 10},${Math.round(10 * y(place[1])) / 10}`;
        commands += kind === 'dot' ? `M${at}Z` : (isJoined ? 'L' : 'M') + at;
      }
      isJoined = isShown;
    }
    group.children[0].setAttribute('d', commands);
    return group as never;
  };
  return Plot.line(
    [0, 1].map((end) => [xs[end], ys[end]]),
    { ...options, render },
  );
}

export const curve = (places: readonly Place[], options: Plot.LineOptions): Plot.Markish =>
  path(places, options, 'line');

export const dots = (places: readonly Place[], colour: string, size = 2.4): Plot.Markish =>
  path(places, { stroke: colour, strokeWidth: size, strokeLinecap: 'round' }, 'dot');
