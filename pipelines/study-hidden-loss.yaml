name: A loss hidden under an intact surface
description: >-
  Synthetic shafts as in study-reference.yaml, which keep 0.85–1 of their stress at the surface and 0.4 below it. Each is judged
  against its reference survey, and again from one survey. The baseline is given some 3 % off.
plugins: [./plugins/synthetic-part.mjs, ./plugins/scores.mjs]
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material }, with: &shaft { radius2: 80 } }
  made: { use: part/deep-peak, with: &part { seed: '${vars.seed}' } }
  baseline: { use: part/mismeasured, in: { profile: made }, with: *part }
  truth: { use: part/hidden-loss, in: { profile: made }, with: *part }

  workedThen:
    use: part/cold-worked
    in: &alloy { material: material, profile: made }
    with: { <<: *part, sd: 0.003 }
  actualThen: { use: forward/exact, in: { material: workedThen }, with: *shaft }
  flawsThen:
    { use: part/flaws, with: &flaws { <<: *part, offset: 15, texture: 2, mounting: 0.5, roughness: 2 } }
  reference:
    use: simulate/dispersion
    in: { forward: actualThen, profile: made, effects: [flawsThen] }
    with: &survey
      directions: { from: 0, to: 180, step: 15 }
      frequencies: { from: 4, to: 70, step: 0.5 }
      noise: 3
      repeats: 5
      seed: ${vars.referenceSeed}
  worked: { use: part/cold-worked, in: *alloy, with: { <<: *part, sd: 0.003, changed: 0.15 } }
  actual: { use: forward/exact, in: { material: worked }, with: *shaft }
  flaws: { use: part/flaws, with: { <<: *flaws, changed: 0.15, survey: 1 } }
  data:
    use: simulate/dispersion
    in: { forward: actual, profile: truth, effects: [flaws] }
    with: { <<: *survey, seed: '${vars.seed}', offsetSd: 1 }
  xray: { use: simulate/readings, in: { profile: truth }, with: { <<: *part, sd: 15 } }

  remounting: { use: effect/direction, with: { sd: 0.71 } }
  healing: { use: effect/cold-work, with: { sd: 0.00045 } }
  wear: { use: effect/roughness, with: { sd: 0.3, frequency: 20 } }
  estimate:
    use: invert/bayes
    in:
      <<: &inputs { forward: forward, data: data, readings: xray, baseline: baseline }
      reference: reference
      referenceProfile: baseline
      effects: [remounting, healing, wear]
  retention:
    { use: assess/retention, in: { estimate: estimate, baseline: baseline }, with: &limit { threshold: 0.7 } }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth }, with: &top { window: [0, 0.7] } }
  score: { use: score/verdict, in: { retention: retention, truth: truth, made: made } }

  texture: { use: effect/texture, with: { sd: 2 } }
  mounting: { use: effect/direction, with: { sd: 0.5 } }
  coldWork: { use: effect/cold-work, with: { sd: 0.003 } }
  roughness: { use: effect/roughness, with: { sd: 2, frequency: 20 } }
  alone:
    use: invert/bayes
    in: { <<: *inputs, effects: [texture, mounting, coldWork, roughness] }
    with: { offsetSd: 15 }
  retentionAlone: { use: assess/retention, in: { estimate: alone, baseline: baseline }, with: *limit }
  errorAlone: { use: compare/profiles, in: { estimate: alone, truth: truth }, with: *top }
  scoreAlone: { use: score/verdict, in: { retention: retentionAlone, truth: truth, made: made } }
study:
  paired:
    seed: { from: 1, to: 100, step: 1 }
    referenceSeed: { from: 5001, to: 5100, step: 1 }
  collect:
    rms: error.rms
    coverage: error.coverage
    failed: score.failed
    rmsAlone: errorAlone.rms
    coverageAlone: errorAlone.coverage
    failedAlone: scoreAlone.failed
  expect:
    - { value: coverage.mean, min: 0.9 }
    - { value: coverageAlone.mean, min: 0.9 }
expect:
  - { value: score.passed, equals: 0 }
  - { value: scoreAlone.passed, equals: 0 }
