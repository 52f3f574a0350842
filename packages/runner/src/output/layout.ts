// The names inside an output folder.
import { join } from 'node:path';

export const recordName = 'run.json';
export const journalName = 'progress.jsonl';
/** The one subfolder that holds results: the pages of a study's cases. */
export const reportsName = 'reports';

/** Holds the lock and unpublished files, and is gone when no run is under way or unfinished. */
export const workFolder = (folder: string): string => join(folder, '.raystress');
export const asideFolder = (folder: string): string => join(workFolder(folder), 'aside');
export const temporaryFile = (folder: string): string => join(workFolder(folder), 'next');

/** Earlier results are kept in stale, stale-2, stale-3 and so on. */
export const keptName = (number: number): string => (number === 1 ? 'stale' : `stale-${number}`);
export const isKeptName = (name: string): boolean => /^stale(?:-\d+)?$/.test(name);
