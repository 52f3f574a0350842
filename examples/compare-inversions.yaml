name: A piecewise-linear inversion against invert/bayes
description: Both invert the same synthetic surveys of parts that keep all, or half, of their compression.
plugins: [./piecewise-linear.mjs]
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  made: { use: profile/random, with: { seed: '${vars.seed}' } }
  truth: { use: profile/relaxed, in: { profile: made }, with: { mean: '${vars.kept}' } }
  data:
    use: simulate/dispersion
    in: { forward: forward, profile: truth }
    with:
      directions: [0, 60, 120]
      frequencies: { from: 4, to: 70, step: 1 }
      noise: 0.3
      seed: ${vars.seed}
  xray: { use: simulate/readings, in: { profile: truth }, with: { sd: 15, seed: '${vars.seed}' } }
  estimate: { use: '${vars.inversion}', in: { forward: forward, data: data, readings: xray } }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth } }
  retention: { use: assess/retention, in: { estimate: estimate, baseline: made }, with: { threshold: 0.7 } }
  report: { use: report/html, in: { sections: [retention, estimate, error] } }
study:
  matrix:
    inversion: [invert/piecewise-linear, invert/bayes]
    kept: [1, 0.5]
    seed: { from: 1, to: 10, step: 1 }
  collect: { rms: error.rms, coverage: error.coverage, verdict: retention.verdict }
