# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: A fixed LCR probe on steel
description: >-
  A deep-rolled steel plate, timed at five frequencies between receivers 10 and 25 mm from the source, as made and after service.
  The Rayleigh wave hardly sees this stress.
stages:
  # Published constants of steels differ widely. Calibrate your own on a load test.
  material: { use: material/murnaghan, with: { preset: rail-steel } }
  forward: { use: forward/exact, in: { material: material } }
  # The reference takes out the probe's own delay, and the cold work that the part was made with.
  made:
    {
      use: read/dispersion,
      with: &probe { file: data/steel/times-made.csv, wave: skimming, from: 10, to: 25 },
    }
  baseline: { use: read/readings, with: { file: data/steel/xray-made.csv } }
  survey: { use: read/dispersion, with: { <<: *probe, file: data/steel/times-now.csv } }
  xray: { use: read/readings, with: { file: data/steel/xray-now.csv } }
  coldWork: { use: effect/cold-work, with: { sd: 0.00045 } }
  estimate:
    use: invert/bayes
    in:
      forward: forward
      data: survey
      readings: xray
      reference: made
      referenceProfile: baseline
      baseline: baseline
      effects: [coldWork]
    with: { skimmingOffsetSd: 2, responseSd: 0.05 }
  retention:
    { use: assess/retention, in: { estimate: estimate, baseline: baseline }, with: { threshold: 0.7 } }
  report: { use: report/html, in: { sections: [retention] } }
# The data are synthetic. The plate that made them keeps 90 % of its peak.
expect:
  - { value: retention.retainedInterval.low, max: 0.9 }
  - { value: retention.retainedInterval.high, min: 0.9 }
