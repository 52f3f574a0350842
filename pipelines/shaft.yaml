# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: A burnished shaft through its life
description: >-
  A rough, cold-worked, textured 7075 shaft of radius 60 mm, surveyed as made and after 50, 200 and 800 hours.
  Has it kept its compressive layer, and when will it not?
include: [include/aa7075.yaml]
vars: { svg: false }
stages:
  forward: { use: forward/exact, in: { material: material }, with: { radius2: 60 } }
  made: { use: read/dispersion, with: { file: data/shaft/survey-made.csv } }
  baseline: { use: read/readings, with: { file: data/shaft/xray-made.csv } }

  survey50: { use: read/dispersion, with: { file: data/shaft/survey-50h.csv } }
  survey200: { use: read/dispersion, with: { file: data/shaft/survey-200h.csv } }
  survey800: { use: read/dispersion, with: { file: data/shaft/survey-800h.csv } }
  after50:
    use: invert/bayes
    in: &shaft
      data: survey50
      forward: forward
      reference: made
      referenceProfile: baseline
      baseline: baseline
      effects: [mounting, roughness, coldWork]
    with: { surface: { s11: -215, s22: -307, s12: 13, sd: 12 } }
  after200:
    use: invert/bayes
    in: { <<: *shaft, data: survey200 }
    with: { surface: { s11: -197, s22: -262, s12: 18, sd: 12 } }
  after800:
    use: invert/bayes
    in: { <<: *shaft, data: survey800 }
    with: { surface: { s11: -164, s22: -249, s12: -1, sd: 12 } }

  retention:
    use: assess/retention
    in: { estimate: after800, baseline: baseline }
    with: { threshold: '${vars.threshold}' }
  trend:
    use: assess/trend
    in: { estimates: [after50, after200, after800], baseline: baseline }
    with: { exposures: [50, 200, 800], unit: hours, threshold: '${vars.threshold}' }
  report: { use: report/html, in: { sections: [retention, trend] }, with: { svg: '${vars.svg}' } }
# The data are synthetic. The shaft that made them keeps 82 % of its peak after 800 hours.
expect:
  - { value: retention.retainedInterval.low, max: 0.82 }
  - { value: retention.retainedInterval.high, min: 0.82 }
