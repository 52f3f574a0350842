# yaml-language-server: $schema=pipeline.schema.json
#
# Run it:            raystress run pipeline.yaml
# Look up a stage:   raystress stages invert/bayes
# Look into a file:  raystress inspect data/survey.csv
#
# Units: mm, MPa, GPa for moduli, MHz, m/s, degrees. Compression is negative.
# The sample is a synthetic shaft that is rough, cold-worked and textured.
name: My part
description: Has it kept its compressive layer?

vars:
  threshold: 0.7 # try: raystress run pipeline.yaml --set threshold=0.95

stages:
  # The alloy. For another, calibrate its constants on a load test and read them with material/file.
  material:
    use: material/murnaghan
    with: { preset: aa7075-t651 }

  # The part's shape where it is surveyed. radius2 is along the direction 0°, and radius1 along 90°.
  # Even a radius of 500 mm matters. Leave both out only if it is flat.
  forward:
    use: forward/exact
    in: { material: material }
    with: { radius2: 60 }

  # Your survey now, and the same survey as the part was made: direction, frequency, velocity and its sd.
  data:
    use: read/dispersion
    with: { file: data/survey.csv }
  reference:
    use: read/dispersion
    with: { file: data/reference.csv }

  # The stress as it was made: X-ray readings against depth, with their sds. For a whole table, use read/profile.
  baseline:
    use: read/readings
    with: { file: data/baseline.csv }

  # What else may have changed since the reference. These sizes are a start: put in what you know of your part.
  # With no reference survey, the whole of each is unknown: remove reference and referenceProfile, use the sizes in
  # brackets, add effect/texture [2] and set offsetSd [15]. One survey of a worked surface often gives no verdict.
  mounting:
    use: effect/direction
    with: { sd: 0.7 } # m/s; two mountings of [0.5] each
  roughness:
    use: effect/roughness
    with: { sd: 0.3, frequency: 20 } # m/s; 15 % of [2]
  coldWork:
    use: effect/cold-work
    with: { sd: 0.00045 } # a share of the moduli; 15 % of [0.003]

  estimate:
    use: invert/bayes
    in:
      forward: forward
      data: data
      reference: reference
      referenceProfile: baseline
      baseline: baseline
      effects: [mounting, roughness, coldWork]
    with:
      offsetSd: 1 # how far temperature or distance calibration may have shifted all velocities
      responseSd: 0.05 # how well the preset's response to stress fits your lot of the alloy
      surface: { s11: -164, s22: -249, s12: -1, sd: 12 } # the sample's X-ray reading now: replace it, or remove it

  retention:
    use: assess/retention
    in: { estimate: estimate, baseline: baseline }
    with:
      threshold: ${vars.threshold}

  report:
    use: report/html
    in: { sections: [retention] }

# If one of these fails, the exit code is 1.
expect:
  - { value: retention.verdict, equals: pass }
