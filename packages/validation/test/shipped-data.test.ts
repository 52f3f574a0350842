import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from './support/fixtures.js';
import { workspace } from './support/workspace.js';

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).slice(folder.length))
    .sort();

/** Another machine may round the last digit the other way, and the solver is good to 0.002 m/s. */
function isAlike(cell, other) {
  const decimals = /^-?\d+\.(\d+)$/.exec(cell)?.[1].length;
  return cell === other || Math.abs(cell - other) < Math.max(0.002, 1.01 * 10 ** -decimals);
}

it('tools/make-data.mjs makes every shipped data file', () => {
  const [shipped, made] = [join(root, 'pipelines/data'), workspace().path('data')];
  execFileSync(process.execPath, [join(root, 'tools/make-data.mjs'), made]);
  expect(filesIn(made)).toEqual(filesIn(shipped));
  for (const file of filesIn(shipped)) {
    const [cells, again] = [shipped, made].map((folder) =>
      readFileSync(folder + file, 'utf8').split(/[,\n]/),
    );
    expect(cells[0], file).toMatch(/^# Synthetic/);
    expect(again.length, file).toBe(cells.length);
    expect(cells.filter((cell, i) => !isAlike(cell, again[i])).slice(0, 5), file).toEqual([]);
  }
});
