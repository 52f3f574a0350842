name: Both waves on a hidden loss
description: >-
  Synthetic parts as in study-two-waves.yaml, which keep 0.85–1 of their stress at the surface and 0.4 below it.
plugins: [./plugins/synthetic-part.mjs, ./plugins/two-wave-part.mjs, ./plugins/scores.mjs]
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  made: { use: part/deep-peak, with: &part { seed: '${vars.seed}' } }
  baseline: { use: part/mismeasured, in: { profile: made }, with: *part }
  truth: { use: part/hidden-loss, in: { profile: made }, with: *part }
  worked:
    {
      use: part/cold-worked-in-three,
      in: { material: material, profile: made },
      with: { <<: *part, sd: 0.003 },
    }
  actual: { use: forward/exact, in: { material: worked } }
  flaws: { use: part/flaws, with: { <<: *part, offset: 15, texture: 2, mounting: 0.5, roughness: 2 } }
  data:
    use: simulate/dispersion
    in: { forward: actual, profile: truth, effects: [flaws] }
    with:
      <<: *part
      directions: { from: 0, to: 180, step: 15 }
      frequencies: { from: 4, to: 70, step: 0.5 }
      noise: 1.34
      skimming: { frequencies: [8, 10, 12, 14, 17, 20, 24, 28, 33, 40] }
      skimmingNoise: 20
  xray: { use: simulate/readings, in: { profile: truth }, with: { <<: *part, sd: 15 } }

  texture: { use: effect/texture, with: { sd: 2 } }
  mounting: { use: effect/direction, with: { sd: 0.5 } }
  coldWork: { use: effect/cold-work, with: { sd: 0.003 } }
  roughness: { use: effect/roughness, with: { sd: 2, frequency: 20 } }
  estimate:
    use: invert/bayes
    in: &inputs
      forward: forward
      data: data
      readings: xray
      baseline: baseline
      effects: [texture, mounting, coldWork, roughness]
    with: { offsetSd: 15 }
  retention:
    { use: assess/retention, in: { estimate: estimate, baseline: baseline }, with: &limit { threshold: 0.7 } }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth }, with: &top { window: [0, 0.7] } }
  score: { use: score/verdict, in: { retention: retention, truth: truth, made: made } }

  rayleigh: { use: invert/bayes, in: *inputs, with: { offsetSd: 15, waves: rayleigh } }
  retentionRayleigh: { use: assess/retention, in: { estimate: rayleigh, baseline: baseline }, with: *limit }
  errorRayleigh: { use: compare/profiles, in: { estimate: rayleigh, truth: truth }, with: *top }
  scoreRayleigh: { use: score/verdict, in: { retention: retentionRayleigh, truth: truth, made: made } }
study:
  matrix:
    seed: { from: 1, to: 100, step: 1 }
  collect:
    rms: error.rms
    coverage: error.coverage
    decided: score.decided
    rmsRayleigh: errorRayleigh.rms
    coverageRayleigh: errorRayleigh.coverage
    decidedRayleigh: scoreRayleigh.decided
  expect:
    - { value: rms.median, max: 25 }
    - { value: decided.mean, min: 0.3 }
    - { value: coverage.mean, min: 0.9, max: 0.99 }
expect:
  - { value: score.wrong, equals: 0 }
  - { value: scoreRayleigh.wrong, equals: 0 }
