name: An ideal plate with its baseline
description: >-
  Synthetic plates whose baseline is given some 3 % off. Half retain 0.5 and half 0.9, and up to 30 % less near the surface.
  One survey like the paper's with an unknown offset of 1 m/s, and a surface reading of ±15 MPa.
plugins: [./plugins/synthetic-part.mjs, ./plugins/scores.mjs]
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  made: { use: profile/random, with: &part { seed: '${vars.seed}' } }
  baseline: { use: part/mismeasured, in: { profile: made }, with: *part }
  truth: { use: part/worn, in: { profile: made }, with: { <<: *part, surfaceLoss: 0.3 } }
  data:
    use: simulate/dispersion
    in: { forward: forward, profile: truth }
    with:
      <<: *part
      directions: { from: 0, to: 180, step: 15 }
      frequencies: { from: 4, to: 70, step: 0.5 }
      noise: 3
      repeats: 5
      offsetSd: 1
  xray: { use: simulate/readings, in: { profile: truth }, with: { <<: *part, sd: 15 } }
  estimate: { use: invert/bayes, in: { forward: forward, data: data, readings: xray, baseline: baseline } }
  retention:
    { use: assess/retention, in: { estimate: estimate, baseline: baseline }, with: { threshold: 0.7 } }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth }, with: { window: [0, 1] } }
  score: { use: score/verdict, in: { retention: retention, truth: truth, made: made } }
study:
  matrix:
    seed: { from: 1, to: 200, step: 1 }
  collect: { rms: error.rms, coverage: error.coverage, verdict: retention.verdict, decided: score.decided }
  expect:
    - { value: rms.median, max: 9 }
    - { value: coverage.mean, min: 0.9, max: 0.99 }
    - { value: decided.mean, min: 0.9 }
expect:
  - { value: score.wrong, equals: 0 }
