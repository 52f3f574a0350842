import { InputError } from '@raystress/core';
import { hashFile } from '@raystress/tables';

export { hashFile, readLimited, whyMissing } from '@raystress/tables';

export function hashIfReadable(path: string): string | undefined {
  try {
    return hashFile(path, path);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
