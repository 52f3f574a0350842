name: A forward model and an inversion in Python
description: Each is checked against its contract, and the inversion judges a synthetic part that has lost most of its compression.
vars: { python: python3 }
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  exact: { use: forward/exact, in: { material: material } }
  rule:
    use: forward/program
    with:
      interpreter: ${vars.python}
      options: [-B] # leaves no __pycache__
      script: forward.py
      files: [protocol.py]
      parameters: { velocity: 2899.6, along: -13.855, across: 7.86 }
  ruleCheck: { use: check/forward, in: { forward: rule, reference: exact } }

  made: { use: profile/check-mark, with: { surface: -250, peak: -450, peakDepth: 0.2, zeroDepth: 0.8 } }
  truth: { use: profile/relaxed, in: { profile: made }, with: { mean: 0.3 } }
  data:
    use: simulate/dispersion
    in: { forward: exact, profile: truth }
    with: { directions: [0, 60, 120], frequencies: { from: 4, to: 70, step: 1 }, noise: 0.3 }
  xray: { use: simulate/readings, in: { profile: truth }, with: { sd: 15 } }
  estimate:
    use: invert/program
    in: { forward: exact, data: data, readings: xray }
    with: { interpreter: '${vars.python}', options: [-B], script: invert.py, files: [protocol.py] }
  estimateCheck: { use: check/estimate, in: { estimate: estimate } }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth } }
  retention: { use: assess/retention, in: { estimate: estimate, baseline: made }, with: { threshold: 0.7 } }
  report: { use: report/html, in: { sections: [retention, estimate, error] } }
expect:
  - { value: ruleCheck.passed, equals: true }
  - { value: estimateCheck.passed, equals: true }
  - { value: error.coverage, min: 0.9 }
  - { value: retention.verdict, equals: fail }
