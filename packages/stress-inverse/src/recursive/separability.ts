import { axisOf, InputError, type StressComponent } from '@raystress/core';
import { formatList } from '@raystress/core/internal';
import { rootMeanSquare } from '@raystress/numerics';
import { nullSpace } from '@raystress/numerics/internal';

/** A combination of components that moves the velocities less than this, beside the best seen, is not measured. */
const rankTolerance = 1e-6;

/** Refuses a linear system (one row for each direction) that cannot give every component, and names what is lost. */
export function requireSeparable(
  design: readonly (readonly number[])[],
  directions: readonly number[],
  components: readonly StressComponent[],
  order: number,
): void {
  const lost = nullSpace(design, rankTolerance);
  if (lost.length === 0) return;
  const scale = rootMeanSquare(design.flat());
  const unseen = components.filter((_, c) => design.every((row) => Math.abs(row[c]) < rankTolerance * scale));
  const tangled = components.filter(
    (name, c) => !unseen.includes(name) && lost.some((vector) => Math.abs(vector[c]) > 0.01),
  );
  const causes = [
    ...(unseen.length > 0
      ? [`${formatList(unseen)} ${unseen.length > 1 ? 'have' : 'has'} no first-order effect there`]
      : []),
    ...(tangled.length > 0 ? [`${formatList(tangled)} cannot be told apart`] : []),
  ];
  const mend =
    new Set(directions.map(axisOf)).size < 3
      ? 'Use three directions that differ by other than 180°, such as 0°, 45° and 90°.'
      : 'Ask for fewer components.';
  throw new InputError(
    `directions ${formatList(
      directions.map((direction) => `${direction}°`),
      13,
    )} give rank ${components.length - lost.length} ` +
      `for ${components.length} components in v${order}: ${causes.join(', and ')}. ${mend}`,
  );
}
