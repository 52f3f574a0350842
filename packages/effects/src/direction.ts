import { InputError, type Effect } from '@raystress/core';
import { distinct } from '@raystress/numerics';
import { tabulate } from '@raystress/numerics/internal';

const mostDirections = 400;

/** Each direction is mounted anew, and so has an error of its own at all frequencies. 0° and 180° are two. `sd` in m/s. */
export function directionEffect(sd: number): Effect {
  return {
    name: 'direction',
    patterns({ points }) {
      const directions = distinct(points.map(({ direction }) => direction));
      if (directions.length > mostDirections)
        throw new InputError(
          `effect/direction takes ${mostDirections} directions at most, and the survey has ${directions.length}; give the points of one mounting the same angle`,
        );
      return directions.map((own) => tabulate(points, ({ direction }) => (direction === own ? sd : 0)));
    },
  };
}
