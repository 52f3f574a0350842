// `npm run test:lts`: the shipped pipelines, and the tests of what differs between lines of Node, on the long-term line.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratchFolder } from './bench/command.mjs';
import { shell } from './sandbox.mjs';

const line = 24;
const tests = ['anywhere', 'typescript', 'programs'].map((name) => `packages/cli/test/${name}.test.ts`);

inScratchFolder((folder) => {
  // The package's install script chooses the build for this system.
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ allowScripts: { node: true } }));
  shell(`npm install --no-audit --no-fund --prefer-offline node@${line}`, folder);
  const onIt = (command) => shell(`export PATH='${folder}/node_modules/.bin':"$PATH"; ${command}`);
  onIt(`node --print 'process.version + " " + Boolean(process.release.lts)' | grep '^v${line}\\..* true'`);
  onIt('npm run pipelines -- --skipNxCache');
  onIt(`vitest run ${tests.join(' ')}`);
});
