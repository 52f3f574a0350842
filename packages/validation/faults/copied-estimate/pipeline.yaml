plugins: [./copy.mjs]
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  data: { use: read/dispersion, with: { file: survey.csv, synthetic: true } }
  baseline: { use: read/profile, with: { file: baseline.csv, synthetic: true } }
  estimate:
    { use: invert/bayes, in: { forward: forward, data: data }, with: { offsetSd: 0.2, layerDepth: [1.5, 3] } }
  copy: { use: invert/copy, in: { estimate: estimate } }
  own: { use: assess/retention, in: { estimate: estimate, baseline: baseline }, with: { threshold: 0.7 } }
  copied: { use: assess/retention, in: { estimate: copy, baseline: baseline }, with: { threshold: 0.7 } }
