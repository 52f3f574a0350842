// Stands in for the worker threads, which take long to start.
import { compilePipeline } from '../../src/load/pipeline.js';
import { CaseRunner } from '../../src/study/case-runner.js';
import { host } from './host.js';

export async function runOnPool(source, _study, cases, _options, onReport) {
  const pipeline = await compilePipeline(structuredClone(source), host, true);
  const runner = new CaseRunner(pipeline, pipeline.study);
  for (const index of cases) onReport(await runner.run(index));
}
