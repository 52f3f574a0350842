# A synthetic shaft, inspected and judged as the guide teaches. The study gives `truth`, and the variables `seed` and `slip`.
plugins: [../plugins/synthetic-part.mjs, ../plugins/laboratory.mjs, ../plugins/scores.mjs]
stages:
  alloy: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  made: { use: profile/random, with: { seed: '${vars.seed}' } }
  records:
    use: lab/inspection
    in: { material: alloy, made: made, now: truth }
    with: { slip: '${vars.slip}', seed: '${vars.seed}' }
  material: { use: lab/material, in: &records { records: records } }
  baseline: { use: lab/baseline, in: *records }
  reference: { use: lab/reference, in: *records }
  data: { use: lab/data, in: *records }
  xray: { use: lab/readings, in: *records }

  forward: { use: forward/exact, in: { material: material }, with: { radius2: 80 } }
  mounting: { use: effect/direction, with: { sd: 0.7 } }
  roughness: { use: effect/roughness, with: { sd: 0.3, frequency: 20 } }
  coldWork: { use: effect/cold-work, with: { sd: 0.00045 } }
  estimate:
    use: invert/bayes
    in:
      forward: forward
      data: data
      readings: xray
      reference: reference
      referenceProfile: baseline
      baseline: baseline
      effects: [mounting, roughness, coldWork]
    with: { responseSd: 0.05 }
  retention:
    { use: assess/retention, in: { estimate: estimate, baseline: baseline }, with: { threshold: 0.7 } }
  error: { use: compare/profiles, in: { estimate: estimate, truth: truth }, with: { window: [0, 0.7] } }
  score: { use: score/verdict, in: { retention: retention, truth: truth, made: made } }
