name: A rule of thumb against the exact model
description: Both invert the same exact data.
plugins: [./wavelength-average.mjs]
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  exact: { use: forward/exact, in: { material: material } }
  truth:
    use: profile/check-mark
    with: { surface: -200, peak: -400, peakDepth: 0.2, zeroDepth: 0.7, deviatoric: -60 }
  data:
    use: simulate/dispersion
    in: { forward: exact, profile: truth }
    with:
      directions: [0, 60, 120]
      frequencies: { from: 4, to: 70, step: 1 }
      noise: 0.3
      seed: ${vars.seed}
  model:
    use: ${vars.model}
    in: ${vars.ports}
    with: ${vars.parameters}
  estimate: { use: invert/bayes, in: { forward: model, data: data }, with: { offsetSd: 0 } }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth } }
study:
  paired:
    model: [forward/exact, forward/wavelength-average]
    ports: [{ material: material }, {}]
    parameters: [{}, { velocity: 2899.6, along: -13.855, across: 7.86 }]
  matrix:
    seed: [1, 2, 3]
  collect: { rms: error.rms }
