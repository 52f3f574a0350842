import type { Pipeline } from '../load/pipeline.js';
import type { Job } from '../output/transaction.js';
import { inputPath } from './execute.js';

export function jobOf(pipeline: Pipeline): Job {
  return {
    productVersion: pipeline.productVersion,
    file: pipeline.source.file,
    pipeline: pipeline.record,
    inputs: pipeline.files.map((file) => inputPath(pipeline, file)),
  };
}
