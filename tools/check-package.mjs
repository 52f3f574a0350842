// `npm run test:package [-- tarball git]`: the installed package works outside the checkout. By default, from both.
import assert from 'node:assert/strict';
import { copyFileSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { inScratchFolder } from './bench/command.mjs';
import { shell, withInstallation } from './sandbox.mjs';

const { bin, exports, version } = JSON.parse(readFileSync('package.json', 'utf8'));
const packages = Object.keys(exports).filter((name) => !name.includes('.json'));

const typedUse = `${packages.map((name, i) => `import * as package${i} from 'raystress${name.slice(1)}';`).join('\n')}
import { defineStage, input, param, profileType, tableType } from 'raystress/core';

defineStage({
  name: 'my/stage',
  summary: 'Typed from its declaration.',
  inputs: { profile: input.one(profileType, '') },
  params: { depth: param.number('') },
  output: tableType,
  // @ts-expect-error A depth is a number, so this fails unless the types have been lost.
  check: ({ depth }) => depth.toUpperCase(),
  run: ({ profile }, { depth }) => ({ s11: [profile.at(depth).s11] }),
});
for (const exported of [${packages.map((_, i) => `package${i}`).join(', ')}])
  if (Object.keys(exported).length === 0) throw new Error('a package exports nothing');
`;

// HDF5 is read by WebAssembly that must be found from the installed package. The synthetic pulse travels at 2900 m/s.
const scanPipeline = `stages:
  line: { use: read/waveforms, with: { file: scan.h5, positions: [2, 3, 5], direction: 0 } }
  data:
    use: extract/phase-velocity
    in: { waveforms: [line] }
    with: { frequencies: [5, 10, 20], velocityRange: [2800, 3000] }
expect:
  - { value: data.count, equals: 3 }
  - { value: data.velocity_m_s, min: 2899.9, max: 2900.1 }
`;

const ownProgram = `import { host } from 'raystress/cli';
import { loadPipeline, runPipeline } from 'raystress/runner';

loadPipeline(process.argv[2], host).then((pipeline) => runPipeline(pipeline, 'out'));
`;

/** Bundled into a user's program, and run far from any node_modules, the library works and knows its own version. */
function checkBundled(folder) {
  writeFileSync(join(folder, 'own.js'), ownProgram);
  inScratchFolder((elsewhere) => {
    writeFileSync(join(elsewhere, 'package.json'), '{ "name": "own", "version": "99.0.0" }');
    mkdirSync(join(elsewhere, 'bin'));
    for (const [format, file] of Object.entries({ esm: 'bin/own.mjs', cjs: 'bin/own.cjs' })) {
      const [entryPoints, outfile] = [[join(folder, 'own.js')], join(elsewhere, file)];
      buildSync({ entryPoints, outfile, format, bundle: true, platform: 'node', logLevel: 'error' });
      shell(`node ${file} '${folder}/node_modules/raystress/pipelines/shaft.yaml'`, elsewhere);
      const run = JSON.parse(readFileSync(join(elsewhere, 'out/run.json'), 'utf8'));
      assert.deepEqual([run.status, run.productVersion], ['ok', version]);
    }
  });
}

// With an empty cache, npx is as it is the first time.
inScratchFolder((cache) => {
  const built = statSync(bin.raystress).mtimeMs;
  shell(`npx --cache '${cache}' --offline raystress --version`);
  assert.equal(statSync(bin.raystress).mtimeMs, built, 'the first npx in a checkout built it again');
});

for (const source of process.argv.length > 2 ? process.argv.slice(2) : ['tarball', 'git']) {
  withInstallation(source, (folder) => {
    writeFileSync(join(folder, 'use.ts'), typedUse);
    shell(
      `'${resolve('node_modules/.bin/tsc')}' --strict --module nodenext --target es2023 use.ts && node use.js`,
      folder,
    );
    for (const name of ['shaft', 'monitor']) {
      shell(`npx --no raystress run node_modules/raystress/pipelines/${name}.yaml`, folder);
      assert.match(readFileSync(join(folder, 'out', name, 'report.html'), 'utf8'), /<svg/);
    }
    shell('npx --no raystress run node_modules/raystress/pipelines/fleet.yaml', folder);
    assert.match(readFileSync(join(folder, 'out/fleet/cases.csv'), 'utf8'), /^part,.*verdict[^]*,pass,/m);
    shell('npx --no raystress verify out/fleet', folder);
    // Both hold the same build, so the rest is tried on one.
    if (source === 'git') return;
    copyFileSync('packages/readers/test/fixtures/scan.h5', join(folder, 'scan.h5'));
    writeFileSync(join(folder, 'scan.yaml'), scanPipeline);
    shell('npx --no raystress run scan.yaml', folder);
    shell(
      'npx --no raystress run node_modules/raystress/pipelines/study-noise.yaml --set seed=1 --workers 2',
      folder,
    );
    shell('npx --no raystress init part; npx --no raystress run part/pipeline.yaml', folder);
    checkBundled(folder);
  });
  console.log(`The package works when installed from ${source}.`);
}
