# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: The paper's section 6, without noise
description: >-
  Second order over 7–70 MHz, from 0°, 45° and 90°.
vars: { noise: 0, seed: 1 }
stages:
  material: { use: material/man-paroni, with: { preset: aa7075-t651 } }
  state0: { use: read/profile, with: { file: data/baseline.csv } }
  state1: { use: read/profile, with: { file: data/relaxed.csv } }
  # The data come from the exact solver, so that the series is not judged on its own output.
  exact: { use: forward/exact, in: { material: material } }
  data0:
    use: simulate/dispersion
    in: { forward: exact, profile: state0 }
    with: &survey
      directions: { from: 0, to: 180, step: 15 }
      frequencies: { from: 4, to: 70, step: 0.5 }
      noise: ${vars.noise}
      repeats: 5
      seed: 1000
  data1:
    use: simulate/dispersion
    in: { forward: exact, profile: state1 }
    with:
      <<: *survey
      seed: ${vars.seed}
  series0: { use: fit/series, in: { data: data0 }, with: &fit { order: 2, window: [7, 70] } }
  series1: { use: fit/series, in: { data: data1 }, with: *fit }
  forward: { use: forward/asymptotic, in: { material: material }, with: { order: 2 } }
  estimate:
    use: invert/recursive
    in: { forward: forward, series: series1, baseline: series0, baselineProfile: state0 }
    with:
      groups: [[0, 45, 90]]
      depths: { from: 0, to: 0.5, step: 0.01 }
      variable: x3
      frame: 90
  error:
    use: compare/profiles
    in: { estimate: estimate, truth: state1 }
    with: { window: [0, 0.5] }
  report: { use: report/html, in: { sections: [estimate, series1, error] } }
expect:
  - { value: error.rms, max: 50 }
