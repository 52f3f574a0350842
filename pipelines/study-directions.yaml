# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: Number of directions
description: How the error falls as directions are added.
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  truth: { use: read/profile, with: { file: data/relaxed.csv } }
  data:
    use: simulate/dispersion
    in: { forward: forward, profile: truth }
    with:
      directions: ${vars.directions}
      frequencies: { from: 4, to: 70, step: 0.5 }
      noise: 3
      repeats: 5
      seed: ${vars.seed}
  estimate:
    use: invert/bayes
    in: { forward: forward, data: data }
    with: { offsetSd: 0 }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth } }
study:
  paired:
    count: [3, 6, 12, 24]
    directions:
      - [0, 60, 120]
      - { from: 0, to: 150, step: 30 }
      - { from: 0, to: 165, step: 15 }
      - { from: 0, to: 172.5, step: 7.5 }
  matrix:
    seed: { from: 1, to: 10, step: 1 }
  collect: { rms: error.rms, coverage: error.coverage, resolved: estimate.resolvedDepth.mean }
expect:
  - { value: estimate.converged, equals: true }
