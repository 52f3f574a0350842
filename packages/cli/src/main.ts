#!/usr/bin/env node
import { prepareThread } from './thread-start.js';

// A study's workers inherit the environment, and a program that uses the library can set it too.
if (process.argv.includes('--debug')) process.env.RAYSTRESS_DEBUG = '1';
prepareThread();
await import('./program.js');
