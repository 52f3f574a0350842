// A probe of the skimming wave alone, with few frequencies. It sees a band of depths, and not the surface.
import { assessRetention } from '@raystress/assessment';
import { surveyGrid } from '@raystress/core';
import { exactModel } from '@raystress/impedance-engine';
import { murnaghan, murnaghanPresets } from '@raystress/material-model';
import { checkMarkProfile, relaxProfile, simulateDispersion } from '@raystress/simulator';
import { invertBayes } from '@raystress/stress-inverse';
import { describe, expect, it } from 'vitest';

const model = exactModel(murnaghan(murnaghanPresets['aa7075-t651']));
const made = checkMarkProfile({ surface: -250, peak: -420, peakDepth: 0.2, zeroDepth: 1.2 });
const paths = surveyGrid([0, 60, 120], [10, 14]).map((point) => ({
  ...point,
  from: 50 / point.frequency,
  to: 150 / point.frequency,
}));
const measure = (profile, seed) =>
  simulateDispersion(model, profile, [], { paths, skimmingNoise: 0.5, seed });
const reference = { data: measure(made, 2), profile: made };
const invert = (data) => invertBayes(model, data, { reference, skimmingOffsetSd: 0.3 });
const changed = (change) => ({
  points: [],
  skimming: reference.data.skimming.map((point) => ({ ...point, ...change(point) })),
});
const doubts = ({ findings }) => findings.flatMap(({ doubt }) => doubt ?? []);

describe('a probe of two frequencies', () => {
  it('gives no pass on a peak that lies above the depths that it resolves', () => {
    const estimate = invert(measure(relaxProfile(made, { mean: 0.95 }), 1));
    expect(estimate.resolvedDepth.mean).toBeGreaterThan(0.5);
    expect(estimate.resolution.reaches('mean', 0.2)).toBe(false);
    const { verdict, withheld, warnings } = assessRetention(estimate, made, { threshold: 0.5 });
    expect(verdict).toBe('inconclusive');
    expect(withheld).toContain("do not resolve the stress at the baseline's peak");
    expect(warnings.join()).toContain("only at depths below the baseline's peak");
  });

  it('tells a rounded copy of its reference from a true repeat', () => {
    const copy = changed(({ velocity }) => ({ velocity: Number(velocity.toFixed(2)) }));
    expect(doubts(invert(copy))).toContain('copied-survey');
    expect(doubts(invert(measure(made, 3)))).not.toContain('copied-survey');
  });

  it('is told that its distances are not those of the reference', () => {
    expect(() => invert(changed(({ to }) => ({ to: 1.3 * to })))).toThrow('15 % in both distances');
  });
});
