# Release 0.1.0 wrote the folders beside this file. They record the hashes of the other files, so change none.
plugins: [./plugin.cjs]
stages:
  it: { use: test/double, with: { n: 1 } }
