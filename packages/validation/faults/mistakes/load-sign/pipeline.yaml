stages:
  guess: { use: material/murnaghan, with: { lambda: 118, mu: 79, density: 8190, l: -500, m: -500, n: -500 } }
  coupon: { use: forward/exact, in: { material: guess } }
  loads:
    {
      use: read/load-test,
      with: { file: couponneg.csv, area: 50, loadDirection: 90, frequency: 5, distance: 30, path: stretches },
    }
  material:
    {
      use: calibrate/load-test,
      in: { material: guess, forward: coupon, data: loads },
      with: { constantsSd: 1 },
    }
  forward: { use: forward/exact, in: { material: material }, with: { radius2: 40 } }
  made: { use: read/dispersion, with: { file: made.csv } }
  baseline: { use: read/readings, with: { file: xray-made.csv } }
  mounting: { use: effect/direction, with: { sd: 0.45 } }
  roughness: { use: effect/roughness, with: { sd: 0.3 } }
  coldWork: { use: effect/cold-work, with: { sd: 0.00045 } }
  data: { use: read/dispersion, with: { file: s4000.csv } }
  xray: { use: read/readings, with: { file: x4000.csv } }
  estimate:
    {
      use: invert/bayes,
      in:
        {
          data: data,
          readings: xray,
          forward: forward,
          reference: made,
          referenceProfile: baseline,
          baseline: baseline,
          effects: [mounting, roughness, coldWork],
        },
    }
  retention:
    { use: assess/retention, in: { estimate: estimate, baseline: baseline }, with: { threshold: 0.7 } }
