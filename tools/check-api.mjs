// `npm run test:api [-- FOLDER]`: the built package, this one by default, keeps all that each release offered.
// With --record, its surface is stored as a release instead.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { parse } from 'yaml';
import { breaksBetween } from './api/compare.mjs';
import { surfaceOf } from './api/surface.mjs';

const stored = fileURLToPath(new URL('../packages/validation/stored/api', import.meta.url));
const { values, positionals } = parseArgs({
  options: { record: { type: 'boolean' } },
  allowPositionals: true,
});
const { version, surface } = await surfaceOf(resolve(positionals[0] ?? '.'), join(stored, 'probes'));

if (values.record) {
  const file = join(stored, `${version}.json`);
  // A release is never recorded twice: that would hide a break.
  writeFileSync(file, `${JSON.stringify({ formatVersion: 1, surface }, null, 1)}\n`, { flag: 'wx' });
  console.log(`Recorded ${Object.keys(surface).length} names in ${file}.`);
} else {
  const releases = readdirSync(stored).filter((name) => name.endsWith('.json'));
  const waived = parse(readFileSync(join(stored, 'waived.yaml'), 'utf8'));
  if (releases.length === 0) throw new Error(`${stored} holds no release`);
  for (const file of releases) {
    const released = JSON.parse(readFileSync(join(stored, file), 'utf8')).surface;
    const breaks = breaksBetween(released, surface).filter((message) => !waived?.[message]);
    const release = `release ${file.replace(/\.json$/, '')}`;
    if (breaks.length === 0)
      console.log(`Nothing breaks among the ${Object.keys(released).length} names of ${release}.`);
    else {
      console.error([`This breaks ${release}:`, ...breaks].join('\n  '));
      process.exitCode = 1;
    }
  }
}
