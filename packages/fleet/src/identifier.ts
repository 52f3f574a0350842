import { createHash } from 'node:crypto';
import { logType, type JsonObject, type StageContext } from '@raystress/core';

/** It follows the version, every stage's settings and every file's content, and not where the files are kept. */
export function identifierOf({ upstream, pipeline }: StageContext, details: JsonObject): string {
  const hashes = new Map(
    upstream.flatMap(({ files }) => files.map(({ path, sha256 }) => [path, sha256] as const)),
  );
  const stages = upstream
    .filter(({ type }) => type.name !== logType.name)
    .map(({ id, use, params, inputs, files }) => [
      id,
      use,
      params,
      inputs,
      files.map(({ sha256 }) => sha256),
    ]);
  const content = JSON.stringify([pipeline.productVersion, stages, details], (_, value: unknown) =>
    typeof value === 'string' ? (hashes.get(value) ?? value) : value,
  );
  const digits = createHash('sha256').update(content).digest('hex').slice(0, 16).toUpperCase();
  return digits.replace(/(.{4})(?=.)/g, '$1-');
}
