import { expect, it } from 'vitest';
import { read } from './harness.js';

it('keeps gaps, text and ± cells as they stand', async () => {
  const a = 'id,x,y,z\nA,1,,1 ± 2\nB,2,5,3 ± 4\n,3,6.5,5 ± 6\n';
  expect((await read('read/table', { a }, { file: 'a' })).json).toMatchObject({
    id: ['A', 'B', null],
    x: [1, 2, 3],
    y: [null, 5, 6.5],
    z: ['1 ± 2', '3 ± 4', '5 ± 6'],
  });
});
