name: monitor
description: Has the part kept its compressive layer? Noisy data with an unknown offset, and an X-ray surface reading.
stages:
  material:
    use: material/murnaghan
    with: { lambda: 54.308, mu: 27.174, l: -252.2, m: -324.9, n: -351.2, density: 2810 }
  truth:
    use: read/profile
    with: { file: ../../../pipelines/data/relaxed.csv }
  baseline:
    use: read/profile
    with: { file: ../../../pipelines/data/baseline.csv }
  data:
    use: read/dispersion
    with: { file: ../../../pipelines/data/survey.csv }
  forward:
    use: forward/exact
    in: { material: material }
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
    with: { threshold: 0.7 }
  error:
    use: compare/profiles
    in: { estimate: estimate, truth: truth }
    with: { window: [0, 0.7] }
  report:
    use: report/html
    in: { sections: [retention, estimate, data, error] }
expect:
  - { value: retention.verdict, equals: pass }
  - { value: error.rms, max: 35 }
  - { value: error.coverage, min: 0.8 }
