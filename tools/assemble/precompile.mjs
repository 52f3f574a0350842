// Runs the command with the arguments given, and stores all the code that V8 compiled for it.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { commands } from './layout.mjs';

const loader = createRequire(import.meta.url)(resolve('dist/load.cjs'));
const cacheOf = loader.startPrecompiling();
process.on('exit', () => writeFileSync(...cacheOf()));
loader.load(commands[0]);
