// Makes each file in pipelines/ a cached nx target, which reruns when the file, its data or a package changes.
// A study has a second target, <name>-sample, for a few of its cases.
const { readFileSync } = require('node:fs');
const { basename, join } = require('node:path');

const inputs = [
  '{workspaceRoot}/pipelines/{data,include,plugins}/**/*',
  '{workspaceRoot}/packages/*/{src,wasm}/**/*',
  '{workspaceRoot}/package-lock.json',
  '{workspaceRoot}/tools/sample-study.mjs',
];

const target = (command, file, name) => ({
  command: `${command} ${file} --out out/nx/${name} --restart`,
  dependsOn: [{ projects: ['@raystress/cli'], target: 'assemble' }],
  inputs: [`{workspaceRoot}/${file}`, ...inputs],
  outputs: [`{workspaceRoot}/out/nx/${name}`],
  cache: true,
});

function targetsOf(files, workspaceRoot) {
  const targets = {
    all: { executor: 'nx:noop', dependsOn: [] },
    studies: { executor: 'nx:noop', dependsOn: [] },
  };
  for (const file of files) {
    const name = basename(file, '.yaml');
    targets[name] = target('node dist/cli/main.js run', file, name);
    if (/^study:/m.test(readFileSync(join(workspaceRoot, file), 'utf8'))) {
      // The shard changes with the study's size, and a folder refuses any shard but its own.
      targets[`${name}-sample`] = target(
        `rm -rf out/nx/${name}-sample && node tools/sample-study.mjs`,
        file,
        `${name}-sample`,
      );
      targets.all.dependsOn.push(`${name}-sample`);
      targets.studies.dependsOn.push(name);
    } else targets.all.dependsOn.push(name);
  }
  return targets;
}

module.exports.createNodes = [
  'pipelines/*.yaml',
  (files, _options, { workspaceRoot }) => [
    [files[0], { projects: { pipelines: { name: 'pipelines', targets: targetsOf(files, workspaceRoot) } } }],
  ],
];
