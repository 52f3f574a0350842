// The solver's inner loops, from ../../wasm. They hold one medium, one direction and one mode at a time.
import { gaussLegendre } from '@raystress/numerics';
import { legendreValues, Workspace, type Address } from '@raystress/numerics/internal';
import { binary } from '../wasm.generated.js';
import { momentCount, type search } from './layout.js';

/** An array that the kernels keep. */
interface Kept {
  readonly value: Address;
}

// prettier-ignore
interface Kernels {
  tabulateShapes(legendre: Address, weights: Address): void;
  setMedium(fieldCount: number, curved: boolean): void;
  setTerms(count: number, factors: Address, tractionScales: Address, sources: Address, targets: Address): void;
  readonly substrate: Kept;
  isSubsonic(velocity: number, coupled: boolean): 0 | 1;

  layPoints(rule: Address, count: number): void;
  addMoments(samples: Address, moments: Address): void;
  beginLayer(top: number, bottom: number, fieldCount: number): Address;
  addBatch(layer: Address, samples: Address, middle: Address, fieldCount: number): void;
  endLayer(layer: Address, middle: Address, fieldCount: number): void;
  curveLayer(layer: Address, metrics: Address, fieldCount: number): void;

  placeLayer(e: number, layer: Address): void;
  pose(elements: number, k: number): void;
  readonly shape: Kept;
  startLikeRayleighWave(): void;
  lowestMode(guess: number, tolerance: number, sagittal: boolean): search;
  nearestMode(guess: number): search;
  readonly figures: Kept;
  readonly elementErrors: Kept;
  groupVelocity(): number;

  project(memberCount: number, members: Address, moments: Address, half: number, sourceSlopes: Address): Address;
  addSensitivity(e: number, projection: Address, stresses: Address, scale: number, row: Address, count: number): void;
  addCurvatureEnergies(e: number, nodes: Address, fieldCount: number, integrals: Address): void;
}

/** The nodes of every element. */
export const elementRule = gaussLegendre(momentCount);

function start(): Workspace<Kernels> {
  const started = new Workspace<Kernels>(binary());
  const legendre = new Float64Array(momentCount * momentCount);
  elementRule.nodes.forEach((xi, q) =>
    legendreValues(xi, legendre.subarray(q * momentCount, (q + 1) * momentCount)),
  );
  started.kernels.tabulateShapes(started.write(legendre), started.write(elementRule.weights));
  return started;
}

/** A profile that is being solved may ask for velocities itself. Each such level has a workspace of its own. */
const levels: Workspace<Kernels>[] = [];
const mostLevels = 8;
let level = -1;

/** That of the survey being solved. It is started by its first use, so that a command that solves nothing does without. */
export const workspace = (): Workspace<Kernels> => (levels[level] ??= start());

/** Runs the work of one survey. Its elements, and whatever else it reserves, last until it ends. */
export function withKernels<T>(work: () => T): T {
  if (level + 1 === mostLevels)
    throw new Error('forward/exact is called again and again by the profile that it is solving');
  level++;
  try {
    return workspace().scoped(work);
  } finally {
    level--;
  }
}
