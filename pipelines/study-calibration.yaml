# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: Accuracy on alloys that are known only from a load test
description: >-
  Random alloys with l, m and n each 25 % off those of 7075, and λ and μ 2 % off. Each is calibrated on a tensile
  coupon, and then a random profile is found under the paper's survey, with a surface reading of ±15 MPa.
stages:
  guess: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  guessed: { use: forward/exact, in: { material: guess } }
  alloy:
    use: material/random
    in: { material: guess }
    with: { constantsSd: 0.25, moduliSd: 0.02, seed: '${vars.seed}' }
  real: { use: forward/exact, in: { material: alloy } }
  loads:
    use: simulate/load-test
    in: { forward: real }
    with:
      loads: { from: 0, to: 300, step: 50 }
      directions: [0, 45, 90]
      frequencies: [5, 10, 20]
      noise: 0.1
      seed: ${vars.seed}
  material:
    use: calibrate/load-test
    in: { material: guess, forward: guessed, data: loads }
    with: { constantsSd: 0.25 }
  forward: { use: forward/exact, in: { material: material } }
  truth: { use: profile/random, with: { seed: '${vars.seed}' } }
  data:
    use: simulate/dispersion
    in: { forward: real, profile: truth }
    with:
      directions: { from: 0, to: 180, step: 15 }
      frequencies: { from: 4, to: 70, step: 0.5 }
      noise: 3
      repeats: 5
      offsetSd: 1
      seed: ${vars.seed}
  xray: { use: simulate/readings, in: { profile: truth }, with: { sd: 15, seed: '${vars.seed}' } }
  estimate: { use: invert/bayes, in: { forward: forward, data: data, readings: xray } }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth } }
study:
  matrix:
    seed: { from: 1, to: 100, step: 1 }
  collect: { rms: error.rms, coverage: error.coverage }
  expect:
    - { value: rms.median, max: 22 }
    - { value: coverage.mean, min: 0.9, max: 0.99 }
