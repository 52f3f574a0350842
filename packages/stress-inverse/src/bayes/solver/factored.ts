// The prior's settings, factored for one reduction of the data. The factors take megabytes and stay in the kernels'
// memory, which holds one set at a time: a mixture that is used again after another one is factored again.
import { ComputationError } from '@raystress/core';
import type { Address } from '@raystress/numerics/internal';
import { emptiedWorkspace } from '../../kernels.js';
import type { PriorSetting } from '../prior/prior.js';
import type { PriorShape } from '../prior/shapes.js';
import type { Span } from '../unknowns/layout.js';
import type { Reduction } from './reduction.js';

class Factored {
  readonly workspace = emptiedWorkspace();
  /** The addresses of the settings, as a list in the workspace. */
  readonly list: Address;
  private readonly addresses = new Map<PriorSetting, Address>();
  private readonly projections = new Map<Span, Map<PriorShape, Address>>();
  private readonly covariance: Address;
  private readonly start: { values?: Float64Array; readonly whitened: Address };

  constructor(
    readonly reduction: Reduction,
    readonly settings: readonly PriorSetting[],
  ) {
    const { rank, design, layout } = reduction;
    const { workspace } = this;
    const { core, sized, oneSided, sizings } = layout;
    workspace.kernels.begin(workspace.write(design), rank, core.length);
    const table = workspace.write(
      Float64Array.from(sizings.flatMap(({ weight, variances }) => [weight, ...variances])),
    );
    workspace.kernels.beginSizings(sized.start, sized.length, oneSided.length, table, sizings.length);
    this.covariance = workspace.kernels.reserve(core.length ** 2);
    this.list = workspace.writeIntegers(settings.map((setting) => this.addressOf(setting)));
    this.start = { whitened: workspace.kernels.reserve(settings.length * rank) };
  }

  /** Any but one of `settings` is factored now, so it must be asked for outside `workspace.scoped`, which would free it. */
  addressOf(setting: PriorSetting): Address {
    const { mean, deviatoric } = this.reduction.layout;
    const address =
      this.addresses.get(setting) ??
      this.workspace.kernels.factor(
        this.projected(mean, setting.meanShape),
        setting.meanSd ** 2,
        this.projected(deviatoric, setting.deviatoricShape),
        setting.deviatoricSd ** 2,
        setting.weight,
      );
    if (address === 0)
      throw new ComputationError('the inversion lost all precision; check that no sd is far too small');
    this.addresses.set(setting, address);
    return address;
  }

  /** L⁻¹·values for each setting. Many changes are tried on the same array, which must therefore stay as it is. */
  whitened(values: Float64Array): Address {
    const { workspace, start } = this;
    if (start.values !== values)
      workspace.scoped(() =>
        workspace.kernels.whiten(this.list, this.settings.length, workspace.write(values), start.whitened),
      );
    start.values = values;
    return start.whitened;
  }

  private projected(span: Span, shape: PriorShape): Address {
    const { workspace } = this;
    const known = this.projections.get(span) ?? new Map<PriorShape, Address>();
    const address =
      known.get(shape) ??
      workspace.kernels.project(
        span.start,
        span.length,
        workspace.write(shape.covariance, this.covariance),
        Math.sqrt(shape.covariance.length),
      );
    this.projections.set(span, known.set(shape, address));
    return address;
  }
}

let current: Factored | undefined;

/** It lasts until this is called for another mixture. */
export function factored({ reduction, settings }: Pick<Factored, 'reduction' | 'settings'>): Factored {
  if (current?.reduction === reduction && current.settings === settings) return current;
  // The old one is lost even if the new one fails.
  current = undefined;
  return (current = new Factored(reduction, settings));
}
