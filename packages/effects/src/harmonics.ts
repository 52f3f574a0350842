import { radians, type SurveyPoint } from '@raystress/core';
import { tabulate } from '@raystress/numerics/internal';

/** cos nθ and sin nθ at each point, for each order n. */
export function harmonics(points: readonly SurveyPoint[], orders: readonly number[]): Float64Array[] {
  return orders.flatMap((order) =>
    [Math.cos, Math.sin].map((wave) => tabulate(points, ({ direction }) => wave(order * radians(direction)))),
  );
}
