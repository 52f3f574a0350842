name: Every stage of release 0.1.0
description: Synthetic. Only the names in its results matter.
vars: { noise: 0.5 }
stages:
  plate: { use: material/man-paroni, with: { preset: aa7075-t651 } }
  alloy: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  graded: { use: material/murnaghan, with: { preset: aa7075-t651, depthTable: graded.csv } }
  crystal:
    use: material/stiffness
    with:
      density: 2329
      voigt:
        - [165.7, 63.9, 63.9, 0, 0, 0]
        - [63.9, 165.7, 63.9, 0, 0, 0]
        - [63.9, 63.9, 165.7, 0, 0, 0]
        - [0, 0, 0, 79.56, 0, 0]
        - [0, 0, 0, 0, 79.56, 0]
        - [0, 0, 0, 0, 0, 79.56]
  readData: { use: read/dispersion, with: { file: dispersion.csv, synthetic: true } }
  readProfile: { use: read/profile, with: { file: profile.csv } }
  readReadings: { use: read/readings, with: { file: profile.csv, sd: 15 } }
  readSeries: { use: read/series, with: { file: series.csv } }
  readTraces: { use: read/waveforms, with: { file: traces.csv, positions: [1, 2], direction: 0 } }
  readTable: { use: read/table, with: { file: profile.csv } }
  polynomial: { use: profile/polynomial, with: { s11: [-200, 200], s22: [-250, 250], s33: [0, 10], maxDepth: 1 } }
  baseline:
    use: profile/check-mark
    with: { surface: -220, peak: -350, peakDepth: 0.15, zeroDepth: 0.6, deviatoric: -30, zeta: 20 }
  truth: { use: profile/relaxed, in: { profile: baseline }, with: { mean: 0.9 } }
  random: { use: profile/random }
  exact: { use: forward/exact, in: { material: alloy } }
  asymptotic: { use: forward/asymptotic, in: { material: plate } }
  harmonics: { use: forward/harmonics, in: { material: plate } }
  kernels:
    use: forward/kernels
    in: &part { forward: exact, profile: truth }
    with: { directions: [0], frequencies: [10] }
  ownSeries: { use: simulate/series, in: { forward: asymptotic, profile: polynomial }, with: { directions: [0] } }
  data:
    use: simulate/dispersion
    in: *part
    with:
      directions: &directions [0, 45, 90, 135]
      frequencies: &frequencies { from: 4, to: 60, step: 4 }
      noise: ${vars.noise}
      groupVelocity: true
  readings: { use: simulate/readings, in: { profile: truth }, with: { sd: 15 } }
  traces:
    use: simulate/waveforms
    in: *part
    with: { direction: 0, positions: [2, 3, 5], samples: 1024, noise: 0.001 }
  extracted:
    use: extract/phase-velocity
    in: { waveforms: [traces] }
    with: { frequencies: [10, 20, 200], velocityRange: [2800, 3000] }
  series: { use: fit/series, in: { data: data } }
  recursive:
    use: invert/recursive
    in: { forward: exact, series: series }
    with: { groups: [[0, 45, 90], [0, 90, 135]] }
  bayes: { use: invert/bayes, in: { forward: exact, data: data, readings: readings } }
  retention: { use: assess/retention, in: { estimate: bayes, baseline: baseline }, with: { threshold: 0.7 } }
  comparison: { use: compare/profiles, in: { estimate: bayes, truth: truth } }
  design:
    use: design/survey
    in: *part
    with: { directions: *directions, frequencies: *frequencies, noise: 1, surfaceSd: 15, targetError: 40 }
  report: { use: report/html, in: { sections: [retention, bayes, data, comparison] }, with: { svg: true } }
expect:
  - { value: data.count, min: 1, max: 100 }
