name: From traces, at any frequency step
description: >-
  Synthetic line scans in three directions whose positions are 2 µm off. The gate leaves one independent value in each MHz, so
  at a finer step the points share their noise. Half the parts retain 0.5 and half 0.9.
plugins: [./plugins/synthetic-part.mjs, ./plugins/scores.mjs]
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  made: { use: profile/random, with: &part { seed: '${vars.seed}' } }
  truth: { use: part/worn, in: { profile: made }, with: *part }
  scan0:
    use: simulate/waveforms
    in: &state { forward: forward, profile: truth }
    with: &scan
      <<: *part
      direction: 0
      positions: { from: 4, to: 15, step: 1 }
      positionSd: 0.002
      sampleRate: 125
      samples: 1024
      noise: 0.02
  scan60: { use: simulate/waveforms, in: *state, with: { <<: *scan, direction: 60 } }
  scan120: { use: simulate/waveforms, in: *state, with: { <<: *scan, direction: 120 } }
  data:
    use: extract/phase-velocity
    in: { waveforms: [scan0, scan60, scan120] }
    with:
      frequencies: { from: 4, to: 34, step: '${vars.step}' }
      velocityRange: [2840, 2960]
      gate: { width: 1.2, delay: 0.27 }
  xray: { use: simulate/readings, in: { profile: truth }, with: { <<: *part, sd: 15 } }
  estimate: { use: invert/bayes, in: { forward: forward, data: data, readings: xray }, with: { offsetSd: 0 } }
  retention: { use: assess/retention, in: { estimate: estimate, baseline: made }, with: { threshold: 0.7 } }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth } }
  score: { use: score/verdict, in: { retention: retention, truth: truth, made: made } }
study:
  matrix:
    seed: { from: 1, to: 40, step: 1 }
    step: [1, 0.3, 0.1]
  collect: { rms: error.rms, coverage: error.coverage, decided: score.decided }
  expect:
    - { value: coverage.mean, min: 0.9 }
expect:
  - { value: score.wrong, equals: 0 }
