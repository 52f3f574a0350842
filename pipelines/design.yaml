# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: Will it work on my part?
description: What the paper's survey would give on shot-peened 7075, before anything is measured.
vars: { preset: aa7075-t651, noise: 3 }
stages:
  material:
    use: material/murnaghan
    with:
      preset: ${vars.preset}
  forward: { use: forward/exact, in: { material: material } }
  expected:
    use: profile/check-mark
    with: { surface: -220, peak: -350, peakDepth: 0.12, zeroDepth: 0.4, deviatoric: -30, zeta: 20 }
  design:
    use: design/survey
    in: { forward: forward, profile: expected }
    with:
      directions: { from: 0, to: 180, step: 15 }
      frequencies: { from: 4, to: 70, step: 0.5 }
      noise: ${vars.noise}
      repeats: 5
      surfaceSd: 15
      window: [0, 0.4]
      targetError: 15
      depths: { from: 0, to: 1, step: 0.01 }
  kernels:
    use: forward/kernels
    in: { forward: forward, profile: expected }
    with: { directions: [0], frequencies: [4, 10, 25, 70], depths: { from: 0, to: 1, step: 0.0025 } }
  report: { use: report/html, in: { sections: [design, expected, kernels] } }
expect:
  - { value: design.signalToNoise, min: 1 }
