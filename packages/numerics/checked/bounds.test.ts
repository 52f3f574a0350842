// Run by `npm run test:bounds` alone. It shows that the kernels under test there do check their bounds.
import { expect, it } from 'vitest';
import { workspace } from '../src/kernels.js';

const transpose = (given: number, room: number) => () => {
  const space = workspace();
  const { kernels } = space;
  space.scoped(() => kernels.transpose(kernels.zeros(given), 2, 3, kernels.zeros(room)));
};

it('stops at a read or a write one number beyond an array', () => {
  expect(transpose(6, 6)).not.toThrow();
  expect(transpose(5, 6)).toThrow('out of bounds');
  expect(transpose(6, 5)).toThrow('out of bounds');
});

it('stops at an array that was given back', () => {
  const space = workspace();
  const gone = space.scoped(() => space.kernels.zeros(4));
  expect(() => space.kernels.transpose(gone, 1, 1, gone)).toThrow('out of bounds');
});
