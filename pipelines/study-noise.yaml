# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: Noise
description: How the error grows with the noise of one reading.
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  truth: { use: read/profile, with: { file: data/relaxed.csv } }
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
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth } }
study:
  matrix:
    noise: [0.3, 1, 3, 10]
    seed: { from: 1, to: 10, step: 1 }
  collect: { rms: error.rms, coverage: error.coverage, resolved: estimate.resolvedDepth.mean }
expect:
  - { value: estimate.converged, equals: true }
