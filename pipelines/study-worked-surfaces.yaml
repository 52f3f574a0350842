name: Rough, cold-worked parts
description: >-
  Synthetic flat parts that are rough and cold-worked, with moduli known to 1 %, bulk texture and mounting errors. Half retain
  0.5 and half 0.9. One survey like the paper's, and a surface reading of ±15 MPa.
plugins: [./plugins/synthetic-part.mjs, ./plugins/scores.mjs]
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  made: { use: profile/random, with: &part { seed: '${vars.seed}' } }
  truth: { use: part/worn, in: { profile: made }, with: *part }
  worked: { use: part/cold-worked, in: { material: material, profile: made }, with: { <<: *part, sd: 0.003 } }
  actual: { use: forward/exact, in: { material: worked } }
  flaws: { use: part/flaws, with: { <<: *part, offset: 15, texture: 2, mounting: 0.5, roughness: 2 } }
  data:
    use: simulate/dispersion
    in: { forward: actual, profile: truth, effects: [flaws] }
    with:
      <<: *part
      directions: { from: 0, to: 180, step: 15 }
      frequencies: { from: 4, to: 70, step: 0.5 }
      noise: 3
      repeats: 5
  xray: { use: simulate/readings, in: { profile: truth }, with: { <<: *part, sd: 15 } }
  texture: { use: effect/texture, with: { sd: 2 } }
  mounting: { use: effect/direction, with: { sd: 0.5 } }
  coldWork: { use: effect/cold-work, with: { sd: 0.003 } }
  roughness: { use: effect/roughness, with: { sd: 2, frequency: 20 } }
  estimate:
    use: invert/bayes
    in: { forward: forward, data: data, readings: xray, effects: [texture, mounting, coldWork, roughness] }
    with: { offsetSd: 15 }
  retention: { use: assess/retention, in: { estimate: estimate, baseline: made }, with: { threshold: 0.7 } }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth }, with: { window: [0, 0.7] } }
  score: { use: score/verdict, in: { retention: retention, truth: truth, made: made } }
study:
  matrix:
    seed: { from: 1, to: 200, step: 1 }
  collect: { rms: error.rms, coverage: error.coverage, verdict: retention.verdict, decided: score.decided }
  expect:
    - { value: rms.median, max: 55 }
    - { value: coverage.mean, min: 0.9, max: 0.99 }
expect:
  - { value: score.wrong, equals: 0 }
