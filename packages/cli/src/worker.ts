// The module that each of a study's worker threads loads.
import { caseWorker } from '@raystress/runner';
import { host } from './host.js';

export default caseWorker(host);
