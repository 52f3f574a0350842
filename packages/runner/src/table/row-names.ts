// A row's name heads its report and names its file, so it must be its own and safe on any system.
import { InputError } from '@raystress/core';
import { sha256 } from '../values.js';

const longestName = 80;

function whyUnsafe(name: string): string | undefined {
  if (/[\p{C}/\\:*?"<>|]/u.test(name))
    return 'it may hold none of / \\ : * ? " < > | and no control character';
  if (/^\.|\.$/.test(name)) return 'it may not start or end with a point';
  if (/^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i.test(name)) return 'Windows keeps that name for a device';
  return name.length > longestName || Buffer.byteLength(name) > 2 * longestName
    ? 'it is too long'
    : undefined;
}

/** The name itself if it can name a file, and otherwise a likeness that no other name has. */
export function fileStem(name: string): string {
  if (!whyUnsafe(name)) return name;
  return `${name.replace(/[^\p{L}\p{N}_-]+/gu, '_').replace(/(?<=^.{32}).*/u, '')}-${sha256(name).slice(0, 8)}`;
}

export const nameKey = (name: string): string => name.normalize('NFC').toLowerCase();

export function requireSoundNames(rows: readonly { name: string; line: number }[], file: string): void {
  const lines = new Map<string, number>();
  const faults = rows.flatMap(({ name, line }) => {
    const key = nameKey(name);
    const earlier = lines.get(key);
    lines.set(key, earlier ?? line);
    const shown = JSON.stringify(name.slice(0, longestName));
    if (earlier !== undefined)
      return `${file}:${line}: the name ${shown} is on line ${earlier} too, in upper or lower case. Give each row its own.`;
    const why = whyUnsafe(name);
    return why ? `${file}:${line}: the name ${shown} cannot name a file: ${why}.` : [];
  });
  if (faults.length > 0) throw new InputError(faults.slice(0, 20).join('\n'));
}
