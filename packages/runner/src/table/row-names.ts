// A row's name heads its report and names its file, so it must be its own and safe on any system.
import { InputError } from '@raystress/core';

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

export function requireSoundNames(rows: readonly { name: string; line: number }[], file: string): void {
  const lines = new Map<string, number>();
  const faults = rows.flatMap(({ name, line }) => {
    const key = name.normalize('NFC').toLowerCase();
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
