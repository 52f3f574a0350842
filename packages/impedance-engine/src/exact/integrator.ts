import type { Address } from '@raystress/numerics/internal';
import { nodeDepth, type Element } from './element.js';
import { workspace } from './kernels.js';
import { LayerRule } from './layer-rule.js';
import { batchSize, momentCount } from './layout.js';
import type { Medium } from './medium.js';
import { metricAt } from './surface.js';

/** Integrates a medium's fields over its elements, once for all directions and frequencies. */
export class Integrator {
  private readonly rule = new LayerRule();
  private readonly samples: Float64Array;
  private readonly samplesAddress: Address;

  constructor(private readonly medium: Medium) {
    this.samples = new Float64Array(medium.fieldCount * batchSize);
    this.samplesAddress = workspace().kernels.reserve(this.samples.length);
  }

  element(top: number, bottom: number): Element {
    const { medium, rule, samples } = this;
    const { fieldCount, surface } = medium;
    const memory = workspace();
    const { kernels } = memory;
    const element = { top, bottom, layer: kernels.beginLayer(top, bottom, fieldCount) };
    const middle = memory.write(medium.fieldsAt((top + bottom) / 2));
    rule.begin(top, bottom, medium.knots);
    while (rule.next()) {
      medium.sample(rule.depths, rule.count, samples, batchSize);
      kernels.addBatch(element.layer, memory.write(samples, this.samplesAddress), middle, fieldCount);
    }
    kernels.endLayer(element.layer, middle, fieldCount);
    if (surface.axes.length > 0) {
      const metrics: number[] = [];
      for (let q = 0; q < momentCount; q++) metrics.push(...metricAt(surface, nodeDepth(element, q)));
      kernels.curveLayer(element.layer, memory.write(metrics), fieldCount);
    }
    return element;
  }
}
