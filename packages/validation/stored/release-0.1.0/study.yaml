plugins: [./plugin.cjs]
stages:
  it: { use: test/double, with: { n: '${vars.n}' } }
study:
  matrix: { n: [1, 2, 3, 4] }
  collect: { value: it.value }
