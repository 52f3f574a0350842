name: second-order
description: The paper's second-order method on a file of noise-free data from an exact solver.
stages:
  material:
    use: material/man-paroni
    with: { preset: aa7075-t651 }
  truth:
    use: read/profile
    with: { file: ../../../pipelines/data/relaxed.csv }
  data:
    use: read/dispersion
    with: { file: ../../../pipelines/data/textured-plate.csv }
  forward:
    use: forward/asymptotic
    in: { material: material }
    with: { order: 2 }
  series:
    use: fit/series
    in: { data: data }
    with: { order: 2, window: [7, 70] }
  estimate:
    use: invert/recursive
    in: { forward: forward, series: series }
  error:
    use: compare/profiles
    in: { estimate: estimate, truth: truth }
    with: { window: [0, 0.5] }
  report:
    use: report/html
    in: { sections: [data, series, estimate, error] }
expect:
  - { value: error.rms, max: 25 }
