name: Parts that are not their baseline relaxed
description: >-
  The plates of study-baseline.yaml after a mishap, inverted with the baseline in the prior and without.
plugins: [./plugins/synthetic-part.mjs, ./plugins/scores.mjs]
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  made: { use: profile/random, with: &part { seed: '${vars.seed}' } }
  baseline: { use: part/mismeasured, in: { profile: made }, with: *part }
  worn: { use: part/worn, in: { profile: made }, with: { <<: *part, surfaceLoss: 0.3 } }
  truth: { use: part/mishap, in: { profile: worn }, with: { <<: *part, kind: '${vars.mishap}' } }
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
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth }, with: { window: [0, 0.7] } }
  score: { use: score/verdict, in: { retention: retention, truth: truth, made: baseline } }
  free: { use: invert/bayes, in: { forward: forward, data: data, readings: xray } }
  freeError: { use: compare/profiles, in: { estimate: free, truth: truth } }
  cost: { use: score/ratio, in: { error: error, over: freeError } }
study:
  matrix:
    mishap: [ground, another part, never treated, peened again, wrong baseline]
    seed: { from: 1, to: 40, step: 1 }
  collect:
    rms: error.rms
    freeRms: freeError.rms
    ratio: cost.ratio
    coverage: error.coverage
    resembles: estimate.baselineFit.resembles
  expect:
    - { value: ratio.median, max: 1.3 }
    - { value: coverage.mean, min: 0.9 }
expect:
  - { value: score.wrong, equals: 0 }
