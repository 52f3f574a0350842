name: study
description: How the error falls with the noise.
vars: { noise: 3, seed: 1 }
stages:
  material:
    use: material/murnaghan
    with: { lambda: 54.308, mu: 27.174, l: -252.2, m: -324.9, n: -351.2, density: 2810 }
  truth:
    use: read/profile
    with: { file: ../../../pipelines/data/relaxed.csv }
  forward:
    use: forward/exact
    in: { material: material }
  data:
    use: simulate/dispersion
    in: { forward: forward, profile: truth }
    with:
      directions: { from: 0, to: 180, step: 15 }
      frequencies: { from: 4, to: 70, step: 0.5 }
      noise: ${vars.noise}
      repeats: 5
      seed: ${vars.seed}
  estimate:
    use: invert/bayes
    in: { forward: forward, data: data }
    with: { offsetSd: 0 }
  error:
    use: compare/profiles
    in: { estimate: estimate, truth: truth }
    with: { window: [0, 0.7] }
study:
  matrix:
    noise: [0.6, 3]
    seed: { from: 1, to: 20, step: 1 }
  collect: { rms: error.rms, coverage: error.coverage }
expect:
  - { value: error.rms, max: 80 } # checked in every case
