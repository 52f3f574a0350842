# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: The paper's section 5, with noise
description: >-
  Third order over 4–70 MHz, with 3 m/s of noise averaged five times.
vars: { noise: 3, seed: 1 }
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
  series0: { use: fit/series, in: { data: data0 }, with: &fit { order: 3, window: [4, 70] } }
  series1: { use: fit/series, in: { data: data1 }, with: *fit }
  forward: { use: forward/asymptotic, in: { material: material }, with: { order: 3 } }
  estimate:
    use: invert/recursive
    in: { forward: forward, series: series1, baseline: series0, baselineProfile: state0 }
    with:
      groups: [[0, 45, 90], [60, 120, 180], [30, 105, 150]]
      depths: { from: 0, to: 0.7, step: 0.01 }
      variable: x3
      frame: 90
  error:
    use: compare/profiles
    in: { estimate: estimate, truth: state1 }
    with: { window: [0, 0.7] }
  report: { use: report/html, in: { sections: [estimate, series1, error] } }
expect:
  - { value: estimate.s11_sd_MPa.70, min: 200 } # at 0.7 mm, the error is as large as the stress
