import { radians } from '@raystress/core';

export const mapAxes = ['z', '-z', 'x', '-x', 'y', '-y'] as const;

/** How the frame of the Euler angles lies in the material frame. */
export interface MapFrame {
  /** The map's axis that is the part's outward normal, axis 3. */
  readonly normal: (typeof mapAxes)[number];
  /** Degrees, counter-clockwise about that normal, to material axis 1 from the map's next axis: x for z, y for x, z for y. */
  readonly turn: number;
}

/** The three cube axes of each point in the material frame, nine numbers a point: the columns of Rz(φ1)·Rx(Φ)·Rz(φ2). */
export function crystalAxes(
  [phi1, tilt, phi2]: readonly ArrayLike<number>[],
  { normal, turn }: MapFrame,
): Float64Array {
  const third = 'xyz'.indexOf(normal.slice(-1));
  const [first, second, sign] = [(third + 1) % 3, (third + 2) % 3, normal.startsWith('-') ? -1 : 1];
  const [cos, sin] = [Math.cos(radians(turn)), Math.sin(radians(turn))];
  const axes = new Float64Array(9 * phi1.length);
  const inMap = new Float64Array(9);
  for (let i = 0; i < phi1.length; i++) {
    const [c1, s1, c2, s2] = [Math.cos(phi1[i]), Math.sin(phi1[i]), Math.cos(phi2[i]), Math.sin(phi2[i])];
    const [c, s] = [Math.cos(tilt[i]), Math.sin(tilt[i])];
    inMap[0] = c1 * c2 - s1 * c * s2;
    inMap[1] = s1 * c2 + c1 * c * s2;
    inMap[2] = s * s2;
    inMap[3] = -c1 * s2 - s1 * c * c2;
    inMap[4] = -s1 * s2 + c1 * c * c2;
    inMap[5] = s * c2;
    inMap[6] = s1 * s;
    inMap[7] = -c1 * s;
    inMap[8] = c;
    for (let k = 0; k < 9; k += 3) {
      const u = inMap[k + first];
      const v = sign * inMap[k + second];
      axes[9 * i + k] = cos * u + sin * v;
      axes[9 * i + k + 1] = cos * v - sin * u;
      axes[9 * i + k + 2] = sign * inMap[k + third];
    }
  }
  return axes;
}
