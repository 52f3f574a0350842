// The eigenproblem is posed at a wavenumber, which Newton's method moves until the frequency is close enough.
import { ComputationError } from '@raystress/core';
import { inverseWavenumber } from '@raystress/core/internal';
import type { Axis } from './axes.js';
import { coefficient } from './layout.js';
import { requireRayleighWave } from './mode-checks.js';
import type { ModeSolver } from './mode-solver.js';
import { lastGroupVelocity, type KeptMode, type Mode } from './mode.js';
import { NoGuidedWave } from './no-guided-wave.js';

/** Newton's method keeps to one branch after these steps: where a Love wave crosses, it could hop between two. */
const freeSteps = 5;

export class NodeSolver {
  /** The point being worked on, for an error to name. */
  direction = NaN;
  frequency = NaN;
  /** The last velocity found, and how it differed from the previous direction's: the next solve's guess. */
  private lastVelocity = NaN;
  private turnRatio = NaN;
  private readonly previousDirection = new Map<number, KeptMode>();

  constructor(readonly modes: ModeSolver) {}

  turnTo({ angle, direction }: Axis, frequency: number): void {
    const { modes } = this;
    this.direction = direction;
    this.frequency = frequency;
    modes.turnTo(angle);
    if (Number.isNaN(this.lastVelocity)) {
      const surface = modes.medium.coefficientsAt(modes.terms, 0);
      this.lastVelocity = 0.93 * Math.sqrt(surface[coefficient.T22] / surface[coefficient.density]);
    }
    this.turnRatio = 1;
  }

  /** A mode whose ln f is within `closeness` of this frequency's. Its shape lasts until the next solve. */
  solveNear(frequency: number, closeness: number, expected = NaN): Mode {
    const { modes } = this;
    this.frequency = frequency;
    const similar = this.previousDirection.get(frequency);
    let guess =
      expected > 0 ? expected : similar ? similar.mode.velocity * this.turnRatio : this.lastVelocity;
    let k = 1 / inverseWavenumber(guess, frequency);
    for (let step = 0, start = similar; step < 40; step++) {
      const mode = modes.solve(k, guess, start, modes.medium.graded && step >= freeSteps);
      const { velocity } = mode;
      const miss = Math.log(k * inverseWavenumber(velocity, frequency));
      start = modes.keep(mode, start);
      if (Math.abs(miss) < closeness) {
        if (this.previousDirection.size > 1000) this.previousDirection.clear();
        this.previousDirection.delete(frequency);
        requireRayleighWave(mode, modes.medium);
        this.previousDirection.set(frequency, start);
        if (similar) this.turnRatio = velocity / similar.mode.velocity;
        this.lastVelocity = velocity;
        return mode;
      }
      k *= Math.exp(
        -Math.max(-0.5, Math.min(0.5, (miss * velocity) / Math.max(lastGroupVelocity(), 0.1 * velocity))),
      );
      guess = velocity;
    }
    throw new ComputationError('no wavenumber was found for this frequency');
  }

  tryNear(frequency: number, closeness: number, expected: number): Mode | NoGuidedWave {
    try {
      return this.solveNear(frequency, closeness, expected);
    } catch (error) {
      if (error instanceof NoGuidedWave) return error;
      throw error;
    }
  }
}
