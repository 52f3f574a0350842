# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: The paper's method and invert/bayes
description: Both on the same data, with the paper's constants and with measured ones, with no surface reading and no offset.
stages:
  material:
    use: ${vars.law}
    with: { preset: aa7075-t651 }
  forward: { use: forward/exact, in: { material: material } }
  truth: { use: read/profile, with: { file: data/relaxed.csv } }
  data:
    use: simulate/dispersion
    in: { forward: forward, profile: truth }
    with:
      directions: { from: 0, to: 180, step: 15 }
      frequencies: { from: 4, to: 70, step: 0.5 }
      noise: ${vars.noise}
      repeats: 5
      seed: ${vars.seed}
  series: { use: fit/series, in: { data: data }, with: { order: 3 } }
  estimate:
    use: ${vars.method}
    in: ${vars.ports}
    with: ${vars.parameters}
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth } }
study:
  paired:
    method: [invert/recursive, invert/bayes]
    ports:
      - { forward: forward, series: series }
      - { forward: forward, data: data }
    parameters:
      - groups: [[0, 45, 90], [60, 120, 180], [30, 105, 150]]
      - offsetSd: 0
  matrix:
    law: [material/man-paroni, material/murnaghan]
    noise: [0.3, 3]
    seed: { from: 1, to: 15, step: 1 }
  collect: { rms: error.rms, coverage: error.coverage }
