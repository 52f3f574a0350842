import fc from 'fast-check';
import { expect, it } from 'vitest';
import { NumberScanner } from '../../src/material/number-scanner.js';

it('scans a number as JavaScript reads it', () => {
  const scanned = fc.property(
    fc.double({ noNaN: true, min: -1e30, max: 1e30 }),
    fc.nat(18),
    (value, digits) => {
      const cells = [value.toFixed(digits), value.toExponential(digits), String(value)];
      const [scanner, values] = [new NumberScanner(Buffer.from(cells.join(' \t'))), new Float64Array(3)];
      expect(scanner.next() && scanner.read(values)).toBe(true);
      expect([...values]).toEqual(cells.map(Number));
    },
  );
  fc.assert(scanned, { seed: 1, numRuns: 500 });
});
