# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: From traces to a verdict
description: Line scans in three directions on a part that has lost half its compression.
vars:
  sourceLength: 6
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  baseline: { use: read/profile, with: { file: data/baseline.csv } }
  truth: { use: profile/relaxed, in: { profile: baseline }, with: { mean: 0.5, deviatoric: 0.8 } }
  # With real traces this is a read/waveforms, with each: { files: 'scans/{direction}deg.csv' }.
  scan:
    each: { items: [0, 60, 120] }
    use: simulate/waveforms
    in: { forward: forward, profile: truth }
    with:
      direction: ${each.item}
      positions: { from: 4, to: 19.5, step: 0.5 }
      sourceLength: ${vars.sourceLength}
      noise: 0.01
  data:
    use: extract/phase-velocity
    in: { waveforms: scan }
    with:
      frequencies: { from: 4, to: 44, step: 1 }
      velocityRange: [2750, 3050]
      sourceLength: ${vars.sourceLength}
      gate: { width: 1.2, delay: 0.27 }
  estimate:
    use: invert/bayes
    in: { forward: forward, data: data }
    with:
      surface: { s11: -70, s22: -240, s12: 35, sd: 15 }
      depths: { from: 0, to: 1.5, step: 0.025 }
  retention:
    { use: assess/retention, in: { estimate: estimate, baseline: baseline }, with: { threshold: 0.7 } }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth } }
  report: { use: report/html, in: { sections: [retention, error, scan.last] } }
expect:
  - { value: retention.verdict, equals: fail }
  - { value: error.rms, max: 35 }
