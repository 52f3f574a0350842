import { describe, expect, it } from 'vitest';
import { sum } from '../src/index.js';
import { independentPatterns } from '../src/internal.js';

describe('independent patterns', () => {
  const worstMiss = (patterns, size, covariance) =>
    Math.max(
      ...Array.from({ length: size * size }, (_, at) => {
        const [i, j] = [at % size, Math.floor(at / size)];
        return Math.abs(sum(patterns.map((pattern) => pattern[i] * pattern[j])) - covariance(i, j));
      }),
    );

  it('are as many as the rank of a singular covariance, and give it back', () => {
    const covariance = (i, j) => 4 * Math.cos(0.7 * (i - j)) + i * j;
    const patterns = independentPatterns(9, covariance, 0);
    expect(patterns).toHaveLength(3);
    expect(worstMiss(patterns, 9, covariance)).toBeLessThan(1e-11);
  });

  it('leave out no more than is negligible', () => {
    const covariance = (i, j) => Math.exp(-((i - j) ** 2) / 200);
    const patterns = independentPatterns(50, covariance, 1e-4);
    expect(patterns.length).toBeLessThan(12);
    expect(worstMiss(patterns, 50, covariance)).toBeLessThan(1e-4);
  });

  it('keep a small variance beside a large one, and are none for no variance', () => {
    const diagonal = [1e8, 0, 1e-12];
    const patterns = independentPatterns(3, (i, j) => (i === j ? diagonal[i] : 0), 0);
    expect(patterns).toHaveLength(2);
    expect(patterns[1][2] * 1e6).toBeCloseTo(1, 12);
    expect(independentPatterns(3, () => 0, 0)).toEqual([]);
    expect(independentPatterns(0, () => 1, 0)).toEqual([]);
  });
});
