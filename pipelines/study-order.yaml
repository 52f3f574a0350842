# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: Series order
description: In the paper's method, a higher order follows the profile better and amplifies the noise more.
stages:
  material: { use: material/man-paroni, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  truth: { use: read/profile, with: { file: data/relaxed.csv } }
  data:
    use: simulate/dispersion
    in: { forward: forward, profile: truth }
    with:
      directions: { from: 0, to: 150, step: 30 }
      frequencies: { from: 4, to: 70, step: 0.5 }
      noise: ${vars.noise}
      repeats: 5
      seed: ${vars.seed}
  series:
    use: fit/series
    in: { data: data }
    with:
      order: ${vars.order}
      window: [7, 70]
  estimate: { use: invert/recursive, in: { forward: forward, series: series } }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth }, with: { window: [0, 0.5] } }
study:
  matrix:
    noise: [0.03, 3]
    order: [1, 2, 3, 4]
    seed: { from: 1, to: 10, step: 1 }
  collect: { rms: error.rms, coverage: error.coverage }
