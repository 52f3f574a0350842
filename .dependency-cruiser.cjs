const plugins =
  'material-model|impedance-engine|simulator|readers|dispersion-fit|effects|calibration|stress-inverse|assessment|conformance|programs|fleet|reporters';

/** A rule that lets the packages `from` import themselves and `allowed`, and no other package, in `part` of their files. */
const only = (name, from, allowed, part = '') => ({
  name,
  severity: 'error',
  from: { path: `^packages/(${from})/${part}` },
  to: { path: '^packages/', pathNot: `^packages/(${['$1', ...allowed].join('|')})/` },
});

module.exports = {
  forbidden: [
    only('numerics-knows-no-physics', 'numerics', []),
    only('core-is-the-base', 'core', ['numerics']),
    only('tables-know-no-stage', 'tables', ['core', 'numerics']),
    only('plugins-are-independent', plugins, ['core', 'numerics'], 'src/'),
    only('plugins-are-tested-alone', plugins, ['core', 'numerics', 'tables', 'runner']),
    only('runner-knows-no-plugin', 'runner', ['core', 'numerics', 'tables']),
    {
      name: 'packages-meet-at-their-index',
      severity: 'error',
      from: { path: '^packages/([^/]+)/src/' },
      to: { path: '^packages/', pathNot: ['^packages/$1/', '/src/(index|internal)\\.ts$'] },
    },
    {
      name: 'source-needs-no-test',
      severity: 'error',
      from: { path: '^packages/[^/]+/src/' },
      to: { path: '^packages/[^/]+/test/' },
    },
    {
      name: 'stages-read-files-through-their-context',
      severity: 'error',
      from: { path: `^packages/(${plugins})/src/` },
      to: { path: '^(node:)?fs' },
    },
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    { name: 'no-unresolved', severity: 'error', from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    // The inputs of tests in faults/ are users' files.
    exclude: { path: '^packages/([^/]+/dist|validation/faults)/' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'node', 'default'],
    },
  },
};
