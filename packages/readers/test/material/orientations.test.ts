import { radians, textureNames } from '@raystress/core';
import { mean, rootMeanSquare, seededRandom } from '@raystress/numerics';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { read } from './support.js';

const readFile = (file, text, params) => read('read/orientations', file, text, params);
const table = (rows, more = '') => [`phi1 (deg),Phi (deg),phi2 (deg)${more}`, ...rows].join('\n');
const readRows = (rows, params) => readFile('t.csv', table(rows), params);
const close = (values, digits = 6) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, digits)]));

const angPhase = (id, name, symmetry) =>
  `# Phase ${id}\n# MaterialName  \t${name}\n# Symmetry   ${symmetry}\n#\n`;
const iron = angPhase(1, 'Iron (Alpha)', 43);
const angLine = (angles, x, y = 0, { confidence = 0.8, phase = 0 } = {}) =>
  `  ${angles.map((angle) => radians(angle).toFixed(7)).join('  ')} ${x} ${y} 1422.3 ${confidence} ${phase} 1 0.5\r\n`;
const ctf = (lines) =>
  'Channel Text File\r\nPrj\tsynthetic\r\nXCells\t2\r\nYCells\t2\r\nPhases\t2\r\n' +
  '2.95;2.95;4.68\t90;90;120\tTi-Hex\t9\t194\r\n3.3;3.3;3.3\t90;90;90\tTi cubic\t11\t229\r\n' +
  `Phase\tX\tY\tBands\tError\tEuler1\tEuler2\tEuler3\tMAD\tBC\tBS\r\n${lines.join('\r\n')}`;
const ctfLine = (phase, x, angles) => [phase, x, 0, 7, phase ? 0 : 3, ...angles, 0.4, 90, 0].join('\t');

const grains = [
  [32.5, 51.25, 1.5],
  [210, 100, 77],
];
const randomAngles = (random) => [
  random.uniform(0, 360),
  (Math.acos(random.uniform(-1, 1)) * 180) / Math.PI,
  random.uniform(0, 360),
];

it("gives Roe's coefficients of the cube orientation", async () => {
  expect((await readRows(['0,0,0', '90,90,0'])).coefficients).toEqual(
    close({ W400: 0.031345, W420: 0, W440: 0.018732, W600: 0.008072, W620: 0, W640: -0.015102, W660: 0 }),
  );
});

it('takes a weight as so many grains', async () => {
  const weighted = await readFile('t.csv', table([`${grains[0]},3`, `${grains[1]},1`], ',weight'));
  expect(weighted.coefficients).toEqual(
    close((await readRows([0, 0, 0, 1].map((i) => grains[i]))).coefficients, 12),
  );
  expect(weighted.effectiveGrains).toBeCloseTo(1.6, 12);
});

describe('a map', () => {
  const unindexed = [720, 720, 720];
  const ang =
    iron +
    angLine(grains[0], 0) +
    angLine(unindexed, 1) +
    angLine([9, 9, 9], 2, 0, { confidence: -1 }) +
    angLine(grains[1], 3);
  const channel = ctf([
    ctfLine(2, 0, grains[0]),
    ctfLine(0, 1, [0, 0, 0]),
    ctfLine(0, 2, [0, 0, 0]),
    ctfLine(2, 3, grains[1]),
  ]);

  it.each([
    ['m.ang', ang],
    ['M.ANG', `\ufeff${ang.replace(/\r?\n/g, '\r')}`],
    ['m.ang', Buffer.from(`\ufeff${ang}`, 'utf16le')],
    ['m.ctf', channel],
    ['m.ctf', channel.replaceAll('.', ',')],
  ])('%s %# gives what its table gives, without the unindexed points', async (file, text) => {
    const { coefficients, leftOut } = await readFile(file, text);
    expect(coefficients).toEqual(close((await readRows(grains)).coefficients, 7));
    expect(leftOut).toEqual({ unindexed: 2, lowConfidence: 0, otherPhases: 0 });
  });

  const twoPhases =
    angPhase(2, 'Ti beta', 43) +
    angPhase(1, 'Ti alpha', 62) +
    [2, 1, 0].map((phase, x) => angLine(grains[x % 2], x, 0, { phase })).join('');

  it.each([2, 'ti beta'])('gives the phase %s', async (phase) => {
    const texture = await readFile('m.ang', twoPhases, { phase });
    expect(texture).toMatchObject({ phase: 'Ti beta', count: 1, leftOut: { unindexed: 1, otherPhases: 1 } });
    expect(texture.coefficients).toEqual(close((await readRows([grains[0]])).coefficients, 7));
  });

  it('leaves out points of low confidence, and says when it is cut short or synthetic', async () => {
    const text = iron + angLine(grains[0], 0, 0, { confidence: 0.05 }) + angLine(grains[1], 1);
    expect((await readFile('m.ang', text, { minConfidence: 0.1 })).leftOut.lowConfidence).toBe(1);
    const short = await readFile('m.ctf', ctf([ctfLine(2, 0, grains[0])]));
    expect(short.warnings.join()).toContain('a grid of 4 points, but the file holds 1');
    expect(short.synthetic).toBe(true);
  });

  it.each([
    ['m.ang', twoPhases, '2 "Ti beta" (1 points) and 1 "Ti alpha" (1 points, not cubic). Choose one'],
    ['m.ctf', ctf([ctfLine(1, 0, grains[0])]), 'the phase "Ti-Hex" is not cubic'],
    ['m.ang', `${iron}32 51 1 0 0 100 0.5 0`, 'line 5: 32, 51 and 1 are no Euler angles in radians'],
    ['m.ctf', ctf([ctfLine(2, 0, grains[0].map(radians))]), 'no angle is above 2π'],
    ['m.ang', `${iron}1 1 1 0 0 100 0.5 0\r\n1 1 1 0`, 'line 6: expected 8 numbers'],
    ['m.ang', `${iron}1 1 1 0 0 100 0.5 3`, 'gives the phase 3, but the header lists 1'],
    ['m.ang', iron + angLine(unindexed, 0), '1 are not indexed'],
    ['m.ang', iron, 'the map has no points'],
    ['m.ctf', ang, 'this is no Channel Text File'],
    ['t.csv', 'phi1,Phi,phi2\n1,2,3', 'has no unit'],
    ['t.csv', table(['10,20,30,1', '10,20,30,2'], ',phase'), 'Choose one by its number'],
  ])('%s %# is refused', async (file, text, message) => {
    await expect(readFile(file, text)).rejects.toThrow(message);
  });

  it('is read or refused as bad input, however it is damaged', async () => {
    const edit = fc.tuple(fc.nat(), fc.constantFrom(...'\n\t -.,e#09x\0'));
    const damaged = fc.asyncProperty(
      fc.boolean(),
      fc.array(edit, { minLength: 1, maxLength: 6 }),
      async (isAng, edits) => {
        const text = [...(isAng ? ang : channel)];
        for (const [at, character] of edits) text[at % text.length] = character;
        const outcome = await readFile(isAng ? 'm.ang' : 'm.ctf', text.join('')).catch((error) => error);
        if (outcome instanceof Error) expect(outcome.name).toBe('InputError');
        else expect(Object.values(outcome.coefficients).every(Number.isFinite)).toBe(true);
      },
    );
    await fc.assert(damaged, { seed: 1, numRuns: 150 });
  });
});

describe('the frame', () => {
  const brass = [35, 145, 215, 325].flatMap((phi1) => [45, 135].map((tilt) => [phi1, tilt, 0]));
  const turned = Array.from({ length: 30 }, () =>
    brass.map(([phi1, ...rest]) => [(phi1 + 20) % 360, ...rest]),
  ).flat();

  it('shows a wrong turn, and names the right one', async () => {
    const wrong = await readRows(turned);
    expect(wrong.asymmetry.bestTurn).toBe(20);
    expect(wrong.warnings.join()).toContain('With "turn: 20"');
    const right = await readRows(turned, { turn: 20 });
    expect(right.asymmetry.share).toBeLessThan(1e-9);
    expect(right.coefficients).toEqual(close((await readRows(brass)).coefficients, 12));
  });

  // Each pair has the same crystal, in the map's frame and in the material's.
  it.each([
    ['-z', 10, [30, 0, 0], [320, 0, 0]],
    ['x', 10, [0, 30, 0], [20, 0, 0]],
    ['-y', 10, [0, 90, 30], [290, 0, 0]],
    ['y', 0, [30, 0, 0], [0, 30, 0]],
  ])('takes %s as the normal', async (normal, turn, inMap, inMaterial) => {
    expect((await readRows([inMap], { normal, turn })).coefficients).toEqual(
      close((await readRows([inMaterial])).coefficients, 12),
    );
  });

  it('puts a pole where its crystal points, in multiples of random', async () => {
    const { size, density } = (await readRows(['110,40,0'])).poleFigures.find(
      ({ family }) => family === '100',
    );
    const centre = (index) => (2 * index + 1) / size - 1;
    const cells = density.map((value, i) => ({
      value,
      u: centre(i % size),
      v: centre(Math.floor(i / size)),
    }));
    const peak = cells.filter(({ u, v }) => u > 0 && v > 0).reduce((a, b) => (b.value > a.value ? b : a));
    // The third cube axis is 40° from the normal, at 20° from axis 1.
    const radius = Math.SQRT2 * Math.sin(radians(20));
    expect(
      Math.hypot(peak.u - radius * Math.cos(radians(20)), peak.v - radius * Math.sin(radians(20))),
    ).toBeLessThan(0.05);
    expect(mean(cells.filter(({ u, v }) => Math.hypot(u, v) < 1).map(({ value }) => value))).toBeCloseTo(
      1,
      1,
    );
  });
});

it('states the sampling error that maps of untextured grains show, whatever their order and symmetry variant', async () => {
  const random = seededRandom(1);
  const scores = [];
  for (let map = 0; map < 25; map++) {
    const cells = Array.from({ length: 36 }, () => randomAngles(random));
    const lines = Array.from({ length: 576 }, (_, i) => {
      const [x, y] = [Math.floor(i / 24), i % 24];
      const [phi1, tilt, phi2] = cells[6 * Math.floor(x / 4) + Math.floor(y / 4)];
      return angLine([phi1, tilt, (phi2 + 90 * i + random.uniform(0, 2)) % 360], x + (y % 2) / 2, y);
    });
    const { coefficients, covariance, grains: found } = await readFile('m.ang', iron + lines.join(''));
    expect(found).toBeGreaterThan(31);
    expect(found).toBeLessThanOrEqual(36);
    scores.push(...textureNames.map((name, i) => coefficients[name] / Math.sqrt(covariance[i][i])));
  }
  // Points taken as independent would give 4.
  expect(rootMeanSquare(scores)).toBeGreaterThan(0.85);
  expect(rootMeanSquare(scores)).toBeLessThan(1.15);
});
