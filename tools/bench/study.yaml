name: Benchmark
description: Simulate the paper's survey and invert it, once for each seed.
vars: { cases: 1000 }
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  truth: { use: read/profile, with: { file: ../../pipelines/data/relaxed.csv } }
  data:
    use: simulate/dispersion
    in: { forward: forward, profile: truth }
    with:
      directions: { from: 0, to: 180, step: 15 }
      frequencies: { from: 4, to: 70, step: 0.5 }
      noise: 3
      repeats: 5
      seed: ${vars.seed}
  estimate: { use: invert/bayes, in: { forward: forward, data: data } }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth } }
study:
  matrix:
    seed:
      from: 1
      to: ${vars.cases}
      step: 1
  collect: { rms: error.rms }
