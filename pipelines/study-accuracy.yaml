# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: Accuracy of invert/bayes
description: >-
  Random check-mark profiles under the paper's survey: 3 m/s averaged five times, an unknown offset of 1 m/s,
  and a surface reading of ±15 MPa.
vars: { law: material/murnaghan, medianError: 22, zeroDepth: [0.25, 1.3] }
stages:
  material:
    use: ${vars.law}
    with: { preset: aa7075-t651 }
  forward: { use: forward/exact, in: { material: material } }
  truth:
    use: profile/random
    with:
      seed: ${vars.seed}
      zeroDepth: ${vars.zeroDepth}
  data:
    use: simulate/dispersion
    in: { forward: forward, profile: truth }
    with:
      directions: { from: 0, to: 180, step: 15 }
      frequencies: { from: 4, to: 70, step: 0.5 }
      noise: 3
      repeats: 5
      offsetSd: 1
      seed: ${vars.seed}
  xray:
    use: simulate/readings
    in: { profile: truth }
    with:
      sd: 15
      seed: ${vars.seed}
  estimate: { use: invert/bayes, in: { forward: forward, data: data, readings: xray } }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth } }
study:
  matrix:
    seed: { from: 1, to: 300, step: 1 }
  collect: { rms: error.rms, coverage: error.coverage }
  expect:
    - value: rms.median
      max: ${vars.medianError}
    - { value: coverage.mean, min: 0.9, max: 0.99 }
