import { expect, it } from 'vitest';
import { formatCsv } from '../src/index.js';

it('writes numbers in full, and text so that it stays text', () => {
  expect(formatCsv({ a: [1e21, null, 0.1 + 0.2], b: [-1e-7, 2] })).toBe(
    'a,b\n1e+21,-1e-7\n,2\n0.30000000000000004,\n',
  );
  expect(formatCsv({ a: [0.1 + 0.2, -1, null], '=b': ['=1+1', 'x,"y"', '@z'] })).toBe(
    `a,'=b\n0.30000000000000004,'=1+1\n-1,"x,""y"""\n,'@z\n`,
  );
});
