// Makes each file in pipelines/ a cached nx target, which reruns when the file, the data or a package changes.
const { basename } = require('node:path');

const inputs = [
  '{workspaceRoot}/pipelines/data/**/*',
  '{workspaceRoot}/packages/*/src/**/*',
  '{workspaceRoot}/package-lock.json',
];

function targetsOf(files) {
  const runs = files.map((file) => {
    const name = basename(file, '.yaml');
    const target = {
      command: `node dist/cli/main.js run ${file} --out out/nx/${name} --restart`,
      dependsOn: ['assemble'],
      inputs: [`{workspaceRoot}/${file}`, ...inputs],
      outputs: [`{workspaceRoot}/out/nx/${name}`],
      cache: true,
    };
    return [name, target];
  });
  return {
    assemble: {
      command: 'node tools/assemble-dist.mjs',
      dependsOn: [{ projects: ['@raystress/*'], target: 'build' }],
    },
    ...Object.fromEntries(runs),
    all: { executor: 'nx:noop', dependsOn: runs.map(([name]) => name) },
  };
}

module.exports.createNodes = [
  'pipelines/*.yaml',
  (files) => [[files[0], { projects: { pipelines: { name: 'pipelines', targets: targetsOf(files) } } }]],
];
