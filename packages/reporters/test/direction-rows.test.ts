import { expect, it } from 'vitest';
import { Gallery } from '../src/figures/chart.js';
import { directionRows } from '../src/figures/direction-rows.js';

const residualAt = (frequency) => (frequency - 25) / 50;
const points = [90, 0, 45].flatMap((direction) =>
  [10, 20, 40].map((frequency) => {
    const predicted = 2900 + direction - frequency / 10;
    return { direction, frequency, predicted, velocity: predicted + residualAt(frequency) };
  }),
);

/** Reads the dots back as a person would: from the row's tick, and the step between rows in the title. */
function readDots(svg) {
  const pitch = Number(/rows ([\d.]+) m\/s apart/.exec(svg)[1]);
  const labels = [...svg.matchAll(/<text[^>]* transform="translate\([\d.]+,([\d.]+)\)"[^>]*>([\d.]+°?)</g)];
  const rows = labels.filter(([, , text]) => text.endsWith('°'));
  const step = rows[1][1] - rows[0][1];
  const dots = [...svg.matchAll(/M([\d.]+),([\d.]+)Z/g)].sort((a, b) => a[1] - b[1]);
  return rows.map(([, y, direction]) => ({
    direction,
    atTick: Number(labels.find((label) => label[1] === y && !label[2].endsWith('°'))?.[2] ?? 0),
    offsets: dots
      .filter((dot) => Math.abs(dot[2] - y) < step / 2)
      .map((dot) => (pitch * (y - dot[2])) / step),
  }));
}

it("lets each point's velocity and residual be read from its row", () => {
  const gallery = new Gallery();
  gallery.show({ id: 'fit', synthetic: false }, directionRows(points));
  for (const [name, expected] of [
    ['fit-data', ({ velocity }) => velocity],
    ['fit-residuals', ({ frequency }) => residualAt(frequency)],
  ]) {
    const rows = readDots(gallery.figures[name]);
    expect(rows.map(({ direction }) => direction)).toEqual(['0°', '45°', '90°']);
    for (const { direction, atTick, offsets } of rows)
      expect(offsets.map((offset) => atTick + offset)).toEqual(
        points
          .filter((point) => `${point.direction}°` === direction)
          .map((point) => expect.closeTo(expected(point), 1)),
      );
  }
});
