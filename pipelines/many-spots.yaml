# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: Six spots of a burnished 7075 plate
description: Which spots have kept their compressive layer? One table lists the surveys, and each gets a verdict.
vars: { table: data/spots/surveys.csv, threshold: 0.7, reports: true }
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  baseline: { use: read/profile, with: { file: data/baseline.csv } }
  data: { use: read/dispersion, with: { file: '${vars.file}' } }
  estimate: { use: invert/bayes, in: { forward: forward, data: data }, with: { offsetSd: 0.2 } }
  retention:
    use: assess/retention
    in: { estimate: estimate, baseline: baseline }
    with: { threshold: '${vars.threshold}' }
  report: { use: report/html, in: { sections: [retention, estimate, data] } }
study:
  table: ${vars.table}
  reports: ${vars.reports}
  collect:
    verdict: retention.verdict
    withheld: retention.withheld
    retained: retention.retained
    probability: retention.probability
    resolved: estimate.resolvedDepth.mean
# One of these spots is worn. To give exit code 1 and a JUnit failure for each spot that does not pass, add:
# expect:
#   - { value: retention.verdict, equals: pass }
