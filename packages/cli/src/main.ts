#!/usr/bin/env node
import module from 'node:module';

// From Node 22 on, what is loaded after this is kept compiled for the next run.
(module as { enableCompileCache?: () => void }).enableCompileCache?.();
await import('./program.js');
