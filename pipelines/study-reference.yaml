name: Real parts against their reference survey
description: >-
  Synthetic shafts of radius 80 mm that are rough, cold-worked and textured, with moduli known to 1 %. Each is surveyed as made,
  and again when worn as in study-baseline.yaml, with 15 % of its roughness and cold work changed and a drift of 1 m/s.
  Both surveys have mounting errors of 0.5 m/s. The baseline, which is the reference profile too, is given some 3 % off.
  The control is the same estimate with no survey at all: the reading and the baseline's shape.
plugins: [./plugins/synthetic-part.mjs, ./plugins/scores.mjs]
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material }, with: &shaft { radius2: 80 } }
  made: { use: profile/random, with: &part { seed: '${vars.seed}' } }
  baseline: { use: part/mismeasured, in: { profile: made }, with: *part }
  truth: { use: part/worn, in: { profile: made }, with: { <<: *part, surfaceLoss: 0.3 } }

  workedThen:
    {
      use: part/cold-worked,
      in: &alloy { material: material, profile: made },
      with: { <<: *part, sd: 0.003 },
    }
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

  mounting: { use: effect/direction, with: { sd: 0.71 } }
  coldWork: { use: effect/cold-work, with: { sd: 0.00045 } }
  roughness: { use: effect/roughness, with: { sd: 0.3, frequency: 20 } }
  estimate:
    use: invert/bayes
    in:
      forward: forward
      data: data
      readings: xray
      reference: reference
      referenceProfile: baseline
      baseline: baseline
      effects: [mounting, coldWork, roughness]
  retention:
    { use: assess/retention, in: { estimate: estimate, baseline: baseline }, with: { threshold: 0.7 } }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth }, with: { window: [0, 0.7] } }
  score: { use: score/verdict, in: { retention: retention, truth: truth, made: made } }
  unsurveyed: { use: score/control, in: { estimate: estimate }, with: { without: survey } }
  control: { use: compare/profiles, in: { estimate: unsurveyed, truth: truth }, with: { window: [0, 0.7] } }
study:
  paired:
    seed: { from: 1, to: 200, step: 1 }
    referenceSeed: { from: 5001, to: 5200, step: 1 }
  collect:
    {
      rms: error.rms,
      rmsWithoutSurvey: control.rms,
      coverage: error.coverage,
      verdict: retention.verdict,
      decided: score.decided,
    }
  expect:
    - { value: rms.median, max: 12 }
    - { value: coverage.mean, min: 0.9, max: 0.99 }
    - { value: decided.mean, min: 0.75 }
expect:
  - { value: score.wrong, equals: 0 }
