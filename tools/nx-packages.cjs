// Gives each package cached `test`, `lint` and `typecheck` targets, and the command's package the build of dist/.
const { existsSync } = require('node:fs');
const { basename, dirname, join } = require('node:path');

const inWorkspace = (...patterns) => patterns.map((pattern) => `{workspaceRoot}/${pattern}`);
const cached = (command, inputs, rest) => ({
  command,
  inputs: ['source', '^source', ...inputs],
  cache: true,
  ...rest,
});

const assembly = inWorkspace(
  'package.json',
  'tsconfig.json',
  'tools/assemble-dist.mjs',
  'tools/assemble/**/*',
);

/** The packages whose tests run the built command, with what else they read outside the packages. */
const commandTests = {
  cli: inWorkspace('examples/**/*', 'pipelines/data/**/*'),
  validation: inWorkspace('examples/**/*', 'pipelines/**/*', 'tools/api/**/*'),
};

function targetsOf(root, workspaceRoot) {
  const name = basename(root);
  const reads = commandTests[name];
  // A package with no source of its own checks that the others' types hold together.
  const typed = existsSync(join(workspaceRoot, root, 'tsconfig.json')) ? root : '.';
  return {
    test: cached(
      `vitest run ${root}/test/`,
      [
        'default',
        '^harness',
        ...inWorkspace('vitest.config.mjs', 'tools/vitest-workspaces.mjs'),
        ...(reads ? [...assembly, ...reads] : []),
        { runtime: 'node --version' },
        { env: 'HISTORIES' },
      ],
      reads && { dependsOn: [{ projects: ['@raystress/cli'], target: 'assemble' }] },
    ),
    lint: cached(`eslint ${root} && prettier --check ${root}`, [
      'default',
      ...inWorkspace('eslint.config.mjs', 'tsconfig.json', '.prettierrc.json', '.prettierignore'),
    ]),
    typecheck: cached(`tsc -p ${typed}`, typed === '.' ? inWorkspace('tsconfig.json') : []),
    ...(name === 'cli' && {
      assemble: cached('node tools/assemble-dist.mjs', assembly, {
        outputs: inWorkspace('dist'),
      }),
    }),
  };
}

module.exports.createNodes = [
  'packages/*/package.json',
  (files, _options, { workspaceRoot }) =>
    files.map((file) => {
      const root = dirname(file);
      return [file, { projects: { [root]: { targets: targetsOf(root, workspaceRoot) } } }];
    }),
];
