// The dense kernels, in AssemblyScript.
export { mark, release, reserve, zeros } from './arena';
export { eigenvalueSpread } from './eigenvalue-spread';
export { addMatrixVector, gram, multiplyTransposed, transpose } from './products';
export { correlate } from './triangles';
