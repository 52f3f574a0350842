name: Forecasts
description: >-
  Synthetic plates that reach 60 % of their peak after 300–3,000 hours, each surveyed four times in its first 400 with an
  unknown offset of 0.5 m/s and a surface reading of ±15 MPa. The baseline is given some 3 % off.
plugins: [./plugins/synthetic-part.mjs, ./plugins/scores.mjs]
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  made: { use: profile/random, with: &part { seed: '${vars.seed}' } }
  baseline: { use: part/mismeasured, in: { profile: made }, with: *part }

  state1: { use: part/aged, in: { profile: made }, with: { <<: *part, hours: 20 } }
  data1:
    use: simulate/dispersion
    in: { forward: forward, profile: state1 }
    with:
      &survey {
        directions: [0, 45, 90, 135],
        frequencies: { from: 2, to: 50, step: 0.5 },
        noise: 0.5,
        offsetSd: 0.5,
        seed: '${vars.seed1}',
      }
  xray1: { use: simulate/readings, in: { profile: state1 }, with: { sd: 15, seed: '${vars.seed1}' } }
  estimate1:
    use: invert/bayes
    in: { forward: forward, data: data1, readings: xray1, baseline: baseline }
    with: { offsetSd: 0.5 }

  state2: { use: part/aged, in: { profile: made }, with: { <<: *part, hours: 80 } }
  data2:
    use: simulate/dispersion
    in: { forward: forward, profile: state2 }
    with: { <<: *survey, seed: '${vars.seed2}' }
  xray2: { use: simulate/readings, in: { profile: state2 }, with: { sd: 15, seed: '${vars.seed2}' } }
  estimate2:
    use: invert/bayes
    in: { forward: forward, data: data2, readings: xray2, baseline: baseline }
    with: { offsetSd: 0.5 }

  state3: { use: part/aged, in: { profile: made }, with: { <<: *part, hours: 200 } }
  data3:
    use: simulate/dispersion
    in: { forward: forward, profile: state3 }
    with: { <<: *survey, seed: '${vars.seed3}' }
  xray3: { use: simulate/readings, in: { profile: state3 }, with: { sd: 15, seed: '${vars.seed3}' } }
  estimate3:
    use: invert/bayes
    in: { forward: forward, data: data3, readings: xray3, baseline: baseline }
    with: { offsetSd: 0.5 }

  state4: { use: part/aged, in: { profile: made }, with: { <<: *part, hours: 400 } }
  data4:
    use: simulate/dispersion
    in: { forward: forward, profile: state4 }
    with: { <<: *survey, seed: '${vars.seed4}' }
  xray4: { use: simulate/readings, in: { profile: state4 }, with: { sd: 15, seed: '${vars.seed4}' } }
  estimate4:
    use: invert/bayes
    in: { forward: forward, data: data4, readings: xray4, baseline: baseline }
    with: { offsetSd: 0.5 }

  trend:
    use: assess/trend
    in: { estimates: [estimate1, estimate2, estimate3, estimate4], baseline: baseline }
    with: { exposures: [20, 80, 200, 400], unit: hours, threshold: 0.6 }
  score: { use: score/forecast, in: { trend: trend, truth: state1 } }
study:
  paired:
    seed: { from: 1, to: 200, step: 1 }
    seed1: { from: 10001, to: 10200, step: 1 }
    seed2: { from: 20001, to: 20200, step: 1 }
    seed3: { from: 30001, to: 30200, step: 1 }
    seed4: { from: 40001, to: 40200, step: 1 }
  collect:
    { holds: score.holds, bounded: score.bounded, miss: score.miss, width: score.width, fits: trend.fits }
  expect:
    - { value: holds.mean, min: 0.9 }
