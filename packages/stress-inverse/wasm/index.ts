// The kernels of the prior's mixture, in AssemblyScript.
export { mark, release, reserve, zeros } from '../../numerics/wasm/arena';
export { begin, factor, project } from './settings';
export { beginSizings } from './sizings';
export { follow, posterior, traceOfInverse } from './one-setting';
export { evidenceTerms, weigh, whiten } from './weighing';
