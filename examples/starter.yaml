# yaml-language-server: $schema=pipeline.schema.json
#
# Run it:            raystress run pipeline.yaml
# Look up a stage:   raystress stages invert/bayes
#
# Units: mm, MPa, GPa for moduli, MHz, m/s, degrees. Compression is negative.
name: My part
description: Has it kept its compressive layer?

vars:
  threshold: 0.7 # try: raystress run pipeline.yaml --set threshold=0.95

stages:
  # The alloy. For another, give lambda, mu, l, m, n and density in place of the preset.
  material:
    use: material/murnaghan
    with: { preset: aa7075-t651 }

  forward:
    use: forward/exact
    in: { material: material }

  # Your survey: direction, frequency, velocity and, if known, its sd, with units in the header.
  # The sample is synthetic.
  data:
    use: read/dispersion
    with: { file: data/survey.csv }

  # The part as it was made: depth, s11, s22 and s12.
  baseline:
    use: read/profile
    with: { file: data/baseline.csv }

  estimate:
    use: invert/bayes
    in: { forward: forward, data: data }
    with:
      offsetSd: 1 # how far temperature or distance calibration may shift all velocities
      surface: { s11: -183, s22: -286, s12: 72, sd: 15 } # the sample's X-ray reading: replace it, or remove it
      depths: { from: 0, to: 1.5, step: 0.025 }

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
