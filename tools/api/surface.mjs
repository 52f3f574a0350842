// A surface is all that users may rely on, as a map from a path such as "stage fit/series > parameter order" to:
//   required, optional  something that users write
//   always              a member that users only read, and that is never missing
//   present             anything else
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { commandFacts } from './commands.mjs';
import { surfaceFrom } from './compare.mjs';
import { exportFacts } from './exports.mjs';
import { resultFacts } from './results.mjs';
import { stageFacts } from './stages.mjs';

/** The version and surface of the built package in `folder`, running the pipelines in `probes`. */
export async function surfaceOf(folder, probes) {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const facts = [];
  for await (const fact of exportFacts(folder, manifest)) facts.push(fact);
  const { host } = await import(pathToFileURL(join(folder, manifest.exports['./cli'].default)));
  facts.push(...stageFacts(host.stages));

  const cwd = mkdtempSync(join(tmpdir(), 'raystress-api-'));
  const call = (...args) =>
    spawnSync(process.execPath, [join(folder, manifest.bin.raystress), ...args], {
      cwd,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
  try {
    cpSync(probes, cwd, { recursive: true });
    facts.push(...commandFacts(call));
    for (const probe of readdirSync(probes).filter((name) => name.endsWith('.yaml')))
      facts.push(...resultFacts(call, cwd, probe));
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
  return { version: manifest.version, surface: surfaceFrom(facts) };
}
