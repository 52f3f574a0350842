name: Disc SN 0417
stages:
  material: { use: material/file, with: { file: material.json } }
  forward: { use: forward/exact, in: { material: material }, with: { radius2: 40 } }
  made: { use: read/dispersion, with: { file: made.csv } }
  baseline: { use: read/readings, with: { file: xray-made.csv } }
  mounting: { use: effect/direction, with: { sd: 0.45 } }
  roughness: { use: effect/roughness, with: { sd: 0.3 } }
  coldWork: { use: effect/cold-work, with: { sd: 0.00045 } }
  s100: { use: read/dispersion, with: { file: s100.csv } }
  x100: { use: read/readings, with: { file: x100.csv } }
  e100:
    {
      use: invert/bayes,
      in:
        {
          data: s100,
          readings: x100,
          forward: forward,
          reference: made,
          referenceProfile: baseline,
          baseline: baseline,
          effects: [mounting, roughness, coldWork],
        },
    }
  s300: { use: read/dispersion, with: { file: s300.csv } }
  x300: { use: read/readings, with: { file: x300.csv } }
  e300:
    {
      use: invert/bayes,
      in:
        {
          data: s300,
          readings: x300,
          forward: forward,
          reference: made,
          referenceProfile: baseline,
          baseline: baseline,
          effects: [mounting, roughness, coldWork],
        },
    }
  s1000: { use: read/dispersion, with: { file: s1000.csv } }
  x1000: { use: read/readings, with: { file: x1000.csv } }
  e1000:
    {
      use: invert/bayes,
      in:
        {
          data: s1000,
          readings: x1000,
          forward: forward,
          reference: made,
          referenceProfile: baseline,
          baseline: baseline,
          effects: [mounting, roughness, coldWork],
        },
    }
  s2000: { use: read/dispersion, with: { file: s2000.csv } }
  x2000: { use: read/readings, with: { file: x2000.csv } }
  e2000:
    {
      use: invert/bayes,
      in:
        {
          data: s2000,
          readings: x2000,
          forward: forward,
          reference: made,
          referenceProfile: baseline,
          baseline: baseline,
          effects: [mounting, roughness, coldWork],
        },
    }
  s4000: { use: read/dispersion, with: { file: s4000.csv } }
  x4000: { use: read/readings, with: { file: x4000.csv } }
  e4000:
    {
      use: invert/bayes,
      in:
        {
          data: s4000,
          readings: x4000,
          forward: forward,
          reference: made,
          referenceProfile: baseline,
          baseline: baseline,
          effects: [mounting, roughness, coldWork],
        },
    }
  retention: { use: assess/retention, in: { estimate: e300, baseline: baseline }, with: { threshold: 0.7 } }
  trend:
    {
      use: assess/trend,
      in: { estimates: [e100, e300, e1000, e2000, e4000], baseline: baseline },
      with: { exposures: [100, 300, 1000, 2000, 4000], unit: hours, threshold: 0.7 },
    }
  report: { use: report/html, in: { sections: [retention, trend] } }
