name: Both waves on steel
description: >-
  Synthetic parts of rail steel with twice the stress of those in study-two-waves.yaml, and the same flaws. Cold work and
  roughness change by 15 % in service. Each is judged against its reference survey, from both waves and from the Rayleigh wave.
plugins: [./plugins/synthetic-part.mjs, ./plugins/two-wave-part.mjs, ./plugins/scores.mjs]
stages:
  material: { use: material/murnaghan, with: { preset: rail-steel } }
  forward: { use: forward/exact, in: { material: material } }
  shape: { use: profile/random, with: &part { seed: '${vars.seed}' } }
  made: { use: part/scaled, in: { profile: shape }, with: { factor: 2 } }
  baseline: { use: part/mismeasured, in: { profile: made }, with: *part }
  truth: { use: part/worn, in: { profile: made }, with: *part }

  workedThen:
    use: part/cold-worked-in-three
    in: &alloy { material: material, profile: made }
    with: { <<: *part, sd: 0.003 }
  actualThen: { use: forward/exact, in: { material: workedThen } }
  flawsThen:
    { use: part/flaws, with: &flaws { <<: *part, offset: 15, texture: 2, mounting: 0.5, roughness: 2 } }
  reference:
    use: simulate/dispersion
    in: { forward: actualThen, profile: made, effects: [flawsThen] }
    with: &survey
      directions: { from: 0, to: 180, step: 15 }
      frequencies: { from: 4, to: 70, step: 0.5 }
      noise: 1.34
      skimming: { frequencies: [8, 10, 12, 14, 17, 20, 24, 28, 33, 40] }
      skimmingNoise: 20
      seed: ${vars.referenceSeed}
  worked: { use: part/cold-worked-in-three, in: *alloy, with: { <<: *part, sd: 0.003, changed: 0.15 } }
  actual: { use: forward/exact, in: { material: worked } }
  flaws: { use: part/flaws, with: { <<: *flaws, changed: 0.15, survey: 1 } }
  data:
    use: simulate/dispersion
    in: { forward: actual, profile: truth, effects: [flaws] }
    with: { <<: *survey, seed: '${vars.seed}', offsetSd: 1, skimmingOffsetSd: 2 }
  xray: { use: simulate/readings, in: { profile: truth }, with: { <<: *part, sd: 15 } }

  remounting: { use: effect/direction, with: { sd: 0.71 } }
  healing: { use: effect/cold-work, with: { sd: 0.00045 } }
  wear: { use: effect/roughness, with: { sd: 0.3, frequency: 20 } }
  estimate:
    use: invert/bayes
    in: &inputs
      forward: forward
      data: data
      readings: xray
      baseline: baseline
      reference: reference
      referenceProfile: baseline
      effects: [remounting, healing, wear]
  retention:
    { use: assess/retention, in: { estimate: estimate, baseline: baseline }, with: &limit { threshold: 0.7 } }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth }, with: &top { window: [0, 0.7] } }
  score: { use: score/verdict, in: { retention: retention, truth: truth, made: made } }

  rayleigh: { use: invert/bayes, in: *inputs, with: { waves: rayleigh } }
  retentionRayleigh: { use: assess/retention, in: { estimate: rayleigh, baseline: baseline }, with: *limit }
  errorRayleigh: { use: compare/profiles, in: { estimate: rayleigh, truth: truth }, with: *top }
  scoreRayleigh: { use: score/verdict, in: { retention: retentionRayleigh, truth: truth, made: made } }
study:
  paired:
    seed: { from: 1, to: 100, step: 1 }
    referenceSeed: { from: 5001, to: 5100, step: 1 }
  collect:
    rms: error.rms
    coverage: error.coverage
    decided: score.decided
    rmsRayleigh: errorRayleigh.rms
    coverageRayleigh: errorRayleigh.coverage
    decidedRayleigh: scoreRayleigh.decided
  expect:
    - { value: rms.median, max: 28 }
    - { value: decided.mean, min: 0.7 }
    - { value: coverage.mean, min: 0.9, max: 0.99 }
expect:
  - { value: score.wrong, equals: 0 }
  - { value: scoreRayleigh.wrong, equals: 0 }
