# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: The paper's method on a file
description: Second order over 7–70 MHz, by least squares over all directions of a noise-free survey.
stages:
  material: { use: material/man-paroni, with: { preset: aa7075-t651 } }
  forward: { use: forward/asymptotic, in: { material: material }, with: { order: 2 } }
  data: { use: read/dispersion, with: { file: data/textured-plate.csv } }
  series: { use: fit/series, in: { data: data }, with: { order: 2, window: [7, 70] } }
  estimate:
    use: invert/recursive
    in: { forward: forward, series: series }
    with: { depths: { from: 0, to: 0.5, step: 0.01 } }
  truth: { use: read/profile, with: { file: data/relaxed.csv } }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth }, with: { window: [0, 0.5] } }
  report: { use: report/html, in: { sections: [data, series, estimate, error] } }
expect:
  - { value: error.rms, max: 25 }
