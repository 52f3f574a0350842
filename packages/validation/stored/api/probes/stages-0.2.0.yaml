name: The stages that release 0.2.0 added or extended
description: Synthetic. Only the names in its results matter.
stages:
  alloy: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  grains: { use: read/orientations, with: { file: grains.csv } }
  aggregate: { use: material/aggregate, in: { orientations: grains }, with: { preset: aluminium, density: 2810 } }
  other: { use: material/random, in: { material: alloy }, with: { constantsSd: 0.1 } }
  clad: { use: material/layers, in: { layers: [other, alloy] }, with: { thicknesses: [0.1] } }
  flat: { use: forward/exact, in: { material: alloy } }
  readLoads: { use: read/load-test, with: { file: loads.csv, loadDirection: 90 } }
  loads:
    use: simulate/load-test
    in: { forward: flat }
    with: { loads: [0, 100, 200], directions: [0, 90], frequencies: [10], noise: 0.05 }
  calibrated: { use: calibrate/load-test, in: { material: alloy, forward: flat, data: loads } }
  shaft: { use: forward/exact, in: { material: calibrated }, with: { radius2: 80 } }
  xray: { use: read/readings, with: { file: xray.csv } }
  fromReadings: { use: invert/readings, in: { readings: xray } }
  baseline: { use: profile/check-mark, with: { surface: -220, peak: -350, peakDepth: 0.15, zeroDepth: 0.6 } }
  early: { use: profile/relaxed, in: { profile: baseline }, with: { mean: 0.95 } }
  middle: { use: profile/relaxed, in: { profile: baseline }, with: { mean: 0.9 } }
  late: { use: profile/relaxed, in: { profile: baseline }, with: { mean: 0.85 } }
  texture: { use: effect/texture, with: { sd: 0.1 } }
  mounting: { use: effect/direction, with: { sd: 0.1 } }
  coldWork: { use: effect/cold-work, with: { sd: 0.0001 } }
  roughness: { use: effect/roughness, with: { sd: 0.1, frequency: 20 } }
  transducer: { use: effect/frequency, with: { sd: 0.05 } }
  made:
    use: simulate/dispersion
    in: { forward: shaft, profile: baseline }
    with: &survey { directions: [0, 45, 90, 135], frequencies: { from: 4, to: 40, step: 2 }, noise: 0.2 }
  data1: { use: simulate/dispersion, in: { forward: shaft, profile: early }, with: { <<: *survey, seed: 2 } }
  data2: { use: simulate/dispersion, in: { forward: shaft, profile: middle }, with: { <<: *survey, seed: 3 } }
  data3: { use: simulate/dispersion, in: { forward: shaft, profile: late }, with: { <<: *survey, seed: 4 } }
  first:
    use: invert/bayes
    in: &part
      forward: shaft
      data: data1
      reference: made
      referenceProfile: baseline
      baseline: baseline
      effects: [texture, mounting, coldWork, roughness, transducer]
    with: { offsetSd: 0.1 }
  second: { use: invert/bayes, in: { <<: *part, data: data2 }, with: { offsetSd: 0.1 } }
  third: { use: invert/bayes, in: { <<: *part, data: data3 }, with: { offsetSd: 0.1 } }
  retention:
    use: assess/retention
    in: { estimate: third, baseline: baseline }
    with: { threshold: 0.6, minSurfaceCompression: 100 }
  trend:
    use: assess/trend
    in: { estimates: [first, second, third], baseline: baseline }
    with: { exposures: [10, 40, 90], unit: hours, threshold: 0.7 }
  design:
    use: design/survey
    in: { forward: flat, profile: late, baseline: baseline, effects: [mounting] }
    with: { directions: [0, 60, 120], frequencies: { from: 4, to: 40, step: 4 }, noise: 1, reference: true }
  report: { use: report/html, in: { sections: [retention, trend, calibrated, design] } }
