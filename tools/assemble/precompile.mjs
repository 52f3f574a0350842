// Runs the command with the arguments given, and stores all the code that V8 compiled for it.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { commandSources, entryOf } from './layout.mjs';

const loader = createRequire(import.meta.url)(resolve('dist/load.cjs'));
const caches = loader.startPrecompiling();
process.on('exit', () => caches().forEach(([path, bytes]) => writeFileSync(path, bytes)));
loader.load(entryOf(commandSources[0]));
