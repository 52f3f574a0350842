import { fileURLToPath } from 'node:url';

/** The distributed package's folder, for the command: each of its modules lies one folder deep in dist/. */
export const packageFolder = fileURLToPath(new URL('../..', import.meta.url));
