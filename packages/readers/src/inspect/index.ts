import type { InputFile, Warn } from '@raystress/core';
import { openContainer } from '../scans/open.js';
import type { Inspection } from './inspection.js';
import { inspectScan } from './scan.js';
import { inspectTable } from './table.js';

/** Text that is no table, by its first lines. */
const otherTexts: readonly (Pick<Inspection, 'format' | 'stage'> & { test: RegExp; note?: string })[] = [
  { test: /^\W*Channel Text File/, format: 'EBSD map (.ctf)', stage: { use: 'read/orientations', with: {} } },
  {
    test: /^# *(?:TEM_PIXperUM|LatticeConstants|MaterialName|x-star)\b/m,
    format: 'EBSD map (.ang)',
    stage: { use: 'read/orientations', with: {} },
  },
  { test: /^stages:/m, format: 'pipeline', note: 'Check it with "raystress validate".' },
];

export async function inspect(file: InputFile, warn: Warn): Promise<Inspection> {
  const container = await openContainer(file);
  if (container)
    try {
      return await inspectScan(file, container, warn);
    } finally {
      container.close();
    }
  const head = Buffer.from(file.read(0, Math.min(file.size, 8192))).toString('latin1');
  const other = otherTexts.find(({ test }) => test.test(head.replace(/^\xef\xbb\xbf/, '')));
  if (other)
    return { format: other.format, contents: [], stage: other.stage, notes: other.note ? [other.note] : [] };
  return inspectTable(file, warn);
}
