// The solver's inner loops, from ../../wasm. They hold one medium, one direction and one mode at a time.
import { gaussLegendre } from '@raystress/numerics';
import { legendreValues, Workspace } from '@raystress/numerics/internal';
import { binary, javaScript, type Kernels } from '../wasm.generated.js';
import { momentCount } from './layout.js';

/** The nodes of every element. */
export const elementRule = gaussLegendre(momentCount);

function start(): Workspace<Kernels> {
  const started = new Workspace({ binary, javaScript });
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
