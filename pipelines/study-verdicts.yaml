# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: Verdicts
description: >-
  Random baselines relaxed to half and to nine tenths of their mean stress, judged against a threshold of 0.7.
  The deviatoric stress relaxes differently. The survey is that of study-accuracy.yaml.
vars: { law: material/murnaghan }
stages:
  material:
    use: ${vars.law}
    with: { preset: aa7075-t651 }
  forward: { use: forward/exact, in: { material: material } }
  baseline:
    use: profile/random
    with:
      seed: ${vars.seed}
  truth:
    use: profile/relaxed
    in: { profile: baseline }
    with:
      mean: ${vars.kept}
      deviatoric: 0.7
  data:
    use: simulate/dispersion
    in: { forward: forward, profile: truth }
    with:
      directions: { from: 0, to: 180, step: 15 }
      frequencies: { from: 4, to: 70, step: 0.5 }
      noise: 3
      repeats: 5
      offsetSd: 1
      seed: ${vars.seed}
  xray:
    use: simulate/readings
    in: { profile: truth }
    with:
      sd: 15
      seed: ${vars.seed}
  estimate: { use: invert/bayes, in: { forward: forward, data: data, readings: xray } }
  retention:
    { use: assess/retention, in: { estimate: estimate, baseline: baseline }, with: { threshold: 0.7 } }
study:
  paired:
    kept: [0.5, 0.9]
    least: [0, 0.05]
    most: [0.95, 1]
  matrix:
    seed: { from: 1, to: 150, step: 1 }
  collect: { verdict: retention.verdict, retained: retention.retained }
expect:
  # Beyond these bounds, the verdict would be wrong.
  - value: retention.probability
    min: ${vars.least}
    max: ${vars.most}
