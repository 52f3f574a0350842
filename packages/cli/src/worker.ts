// The module that each of a study's worker threads loads.
import { prepareThread } from './thread-start.js';

prepareThread();
const [{ caseWorker }, { host }] = await Promise.all([import('@raystress/runner'), import('./host.js')]);

export default caseWorker(host);
