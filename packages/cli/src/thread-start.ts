import module from 'node:module';

/** The first act of the command and of each worker: it affects only the modules that are loaded after it. */
export function prepareThread(): void {
  if (process.env.RAYSTRESS_DEBUG) {
    process.setSourceMapsEnabled(true);
    Error.stackTraceLimit = 50;
  }
  // From Node 22 on, modules are kept compiled for the next run.
  (module as { enableCompileCache?: () => void }).enableCompileCache?.();
}
