// The prior's settings, factored for one reduction of the data as they are asked for. The factors take megabytes and stay
// in the kernels' memory, which is a stack: it holds one reduction, and one variant of that on top. Any other is factored again.
import { ComputationError } from '@raystress/core';
import { transpose, type Address } from '@raystress/numerics/internal';
import { workspace as kernelsWorkspace } from '../../kernels.js';
import type { PriorSetting } from '../prior/prior.js';
import type { PriorShape } from '../prior/shapes.js';
import type { Span } from '../unknowns/layout.js';
import type { Reduction } from './reduction.js';

/** Some settings as a list in the workspace, with L⁻¹·values for each. */
interface Listed {
  readonly list: Address;
  readonly whitened: Address;
  values?: Float64Array;
}

class Factored {
  readonly workspace = kernelsWorkspace();
  /** Where its part of the memory starts. */
  readonly start = this.workspace.kernels.mark();
  private readonly addresses = new Map<PriorSetting, Address>();
  private readonly projections = new Map<Span, Map<PriorShape, Address>>();
  private readonly lists = new Map<readonly PriorSetting[], Listed>();
  private readonly covariance: Address;
  private readonly columns: Address;
  private readonly sizings: Address;

  constructor(readonly reduction: Reduction) {
    const { core, sizings } = reduction.layout;
    this.columns = this.workspace.write(transpose(reduction.design, core.length));
    this.sizings = this.workspace.write(sizings.flatMap(({ weight, variances }) => [weight, ...variances]));
    this.covariance = this.workspace.kernels.reserve(core.length ** 2);
  }

  /** Turns the kernels to this reduction. */
  select(): this {
    const { core, sized, oneSided, sizings } = this.reduction.layout;
    this.workspace.kernels.begin(this.columns, this.reduction.rank, core.length);
    this.workspace.kernels.beginSizings(
      sized.start,
      sized.length,
      oneSided.length,
      this.sizings,
      sizings.length,
    );
    return this;
  }

  /** Many changes are tried on the same `values`, which must therefore stay as they are. */
  listed(settings: readonly PriorSetting[], values: Float64Array): Listed {
    const { workspace } = this;
    const known = this.lists.get(settings) ?? {
      list: workspace.writeIntegers(settings.map((setting) => this.addressOf(setting))),
      whitened: workspace.kernels.reserve(settings.length * this.reduction.rank),
    };
    if (known.values !== values)
      workspace.scoped(() =>
        workspace.kernels.whiten(known.list, settings.length, workspace.write(values), known.whitened),
      );
    this.lists.set(settings, Object.assign(known, { values }));
    return known;
  }

  /** A setting may be factored now, so it must be asked for outside `workspace.scoped`, which would free it. */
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

const stack: Factored[] = [];

/** It lasts until this is called for another reduction that is not a variant of it. */
export function factored(reduction: Reduction): Factored {
  const at = stack.findIndex((each) => each.reduction === reduction);
  const kept = at >= 0 ? at + 1 : Number(stack.length > 0 && stack[0].reduction === reduction.whole);
  const [dropped] = stack.splice(kept);
  dropped?.workspace.kernels.release(dropped.start);
  if (at < 0) stack.push(new Factored(reduction));
  return stack[stack.length - 1].select();
}
