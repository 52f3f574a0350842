// `npm run test:graph`: each package declares what it imports, so nx knows what a change affects.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, join, sep } from 'node:path';
import ts from 'typescript';

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
const distributed = readJson('package.json').dependencies;
const folders = readdirSync('packages');
const plugins = folders.filter((folder) => existsSync(`packages/${folder}/src/stages`));
/** The only packages that may depend on a plugin. */
const joiners = ['cli', 'validation'];

function packageOf(specifier, file) {
  if (!specifier.startsWith('.')) return /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];
  const [top, folder] = join(dirname(file), specifier).split(sep);
  return top === 'packages' ? `@raystress/${folder}` : undefined;
}

function importsOf(folder, parts) {
  const names = parts
    .map((part) => join('packages', folder, part))
    .filter((path) => existsSync(path))
    .flatMap((path) => readdirSync(path, { recursive: true }).map((file) => join(path, file)))
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) =>
      ts
        .preProcessFile(readFileSync(file, 'utf8'))
        .importedFiles.filter(({ fileName }) => !isBuiltin(fileName))
        .map(({ fileName }) => packageOf(fileName, file)),
    );
  return [...new Set(names)].filter((name) => name && name !== `@raystress/${folder}`);
}

const faults = folders.flatMap((folder) => {
  const file = `packages/${folder}/package.json`;
  const { dependencies = {}, devDependencies = {} } = readJson(file);
  const [used, tested] = [importsOf(folder, ['src']), importsOf(folder, ['test', 'browser', 'checked'])];
  const declared = { ...dependencies, ...devDependencies };
  return [
    ...plugins
      .filter((plugin) => declared[`@raystress/${plugin}`] && !joiners.includes(folder))
      .map((plugin) => `${file} depends on the plugin ${plugin}`),
    ...used.filter((name) => !dependencies[name]).map((name) => `${file} lacks ${name} in dependencies`),
    ...tested
      .filter((name) => !declared[name] && !used.includes(name))
      .map((name) => `${file} lacks ${name} in devDependencies`),
    ...used
      .filter((name) => !name.startsWith('@raystress/') && !distributed[name])
      .map((name) => `package.json lacks ${name}, which ${folder} imports`),
  ];
});
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;

const nxManifest = createRequire(import.meta.url).resolve('nx/package.json');
const nx = join(dirname(nxManifest), readJson(nxManifest).bin.nx);

function expectAffected(file, expected) {
  const args = [nx, 'show', 'projects', '--affected', '--withTarget=test', `--files=${file}`, '--json'];
  const affected = JSON.parse(execFileSync(process.execPath, args)).map((name) => name.split('/')[1]);
  console.log(`A change in ${file} tests ${affected.join(', ')}.`);
  assert.deepEqual(affected.sort(), expected.toSorted());
}

expectAffected('packages/stress-inverse/src/index.ts', ['stress-inverse', ...joiners]);
expectAffected('packages/numerics/src/index.ts', folders);
expectAffected('pipelines/shaft.yaml', ['validation']);
