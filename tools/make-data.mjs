// Writes every file of pipelines/data, or of the folder given, from the build. All are synthetic, and seeded.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { plateFiles } from './data/plates.mjs';
import { fleetFiles, shaftFiles } from './data/shafts.mjs';
import { steelFiles } from './data/steel.mjs';

const [folder = 'pipelines/data'] = process.argv.slice(2);
for (const [name, content] of Object.entries({
  ...plateFiles(),
  ...shaftFiles(),
  ...fleetFiles(),
  ...steelFiles(),
})) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), content);
}
