name: A study of release 0.1.0
description: Synthetic. Only the names in its results matter.
stages:
  truth: { use: profile/random, with: { seed: '${vars.seed}', family: '${vars.family}' } }
  known: { use: read/profile, with: { file: profile.csv } }
  error: { use: compare/profiles, in: { estimate: known, truth: truth } }
study:
  matrix: { family: [smooth, kinked], seed: [1, 2] }
  collect: { rms: error.rms }
  expect:
    - { value: rms.median, min: 0 }
expect:
  - { value: error.rms, min: 0 }
