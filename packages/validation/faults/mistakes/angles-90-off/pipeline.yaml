stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material }, with: { radius2: 60 } }
  data: { use: read/dispersion, with: { file: survey.csv } }
  baseline: { use: read/readings, with: { file: xray-made.csv } }
  reference: { use: read/dispersion, with: { file: made.csv } }
  xray: { use: read/readings, with: { file: xray-now.csv } }
  mounting: { use: effect/direction, with: { sd: 0.7 } }
  roughness: { use: effect/roughness, with: { sd: 0.3, frequency: 20 } }
  coldWork: { use: effect/cold-work, with: { sd: 0.00045 } }
  estimate:
    use: invert/bayes
    in:
      {
        forward: forward,
        data: data,
        reference: reference,
        referenceProfile: baseline,
        readings: xray,
        baseline: baseline,
        effects: [mounting, roughness, coldWork],
      }
    with: { offsetSd: 1, responseSd: 0.05 }
  retention:
    {
      use: assess/retention,
      in: { estimate: estimate, baseline: baseline },
      with: { stress: s22, minCompression: [{ depth: 0.2, compression: 410 }] },
    }
  report: { use: report/html, in: { sections: [retention] } }
