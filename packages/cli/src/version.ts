// Imported, not read, so that it stays with the code when a user's program bundles it.
import manifest from '../../../package.json' with { type: 'json' };

export const version: string = manifest.version;
