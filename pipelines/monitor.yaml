# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: Retention of a burnished 7075 plate
description: Has the part kept its compressive layer? A noisy survey with an unknown offset, and an X-ray reading at the surface.
vars: { threshold: 0.7, svg: false }
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  data: { use: read/dispersion, with: { file: data/survey.csv } }
  baseline: { use: read/profile, with: { file: data/baseline.csv } }
  estimate:
    use: invert/bayes
    in: { forward: forward, data: data }
    with:
      offsetSd: 1
      surface: { s11: -183, s22: -286, s12: 72, sd: 15 }
      depths: { from: 0, to: 1.5, step: 0.025 }
  retention:
    use: assess/retention
    in: { estimate: estimate, baseline: baseline }
    with:
      threshold: ${vars.threshold}
  # The survey is synthetic, so the profile that made it is known.
  truth: { use: read/profile, with: { file: data/relaxed.csv } }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth } }
  report:
    use: report/html
    in: { sections: [retention, estimate, data, error] }
    with: { svg: '${vars.svg}' }
expect:
  - { value: retention.verdict, equals: pass }
  - { value: error.rms, max: 35 }
