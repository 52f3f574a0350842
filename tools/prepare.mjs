// npm's `prepare`: the build after an install, and before packing. The first `npx raystress` in a checkout links it into
// npx's cache, which prepares it too, and that must not build it again.
import { existsSync } from 'node:fs';
import { commands } from './assemble/layout.mjs';

if (process.env.npm_command !== 'exec' || !commands.every(existsSync)) await import('./assemble-dist.mjs');
