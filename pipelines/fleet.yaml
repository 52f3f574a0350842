# yaml-language-server: $schema=../schemas/pipeline.schema.json
#
# Add a row to the log, and run this again: only that part is computed.
# Units: mm, MPa, MHz, m/s, degrees. Compression is negative.
name: Fleet inspection
description: Each part's verdict at its latest inspection, its forecast, and when it is due again.
include: [include/aa7075.yaml]
vars:
  log: data/fleet/log.csv
  offsetSd: 1 # m/s: how far temperature or distance calibration may have shifted all velocities
  responseSd: 0.05 # how well the constants fit your lot of the alloy
  law: zener-wert-avrami # for time at temperature; log-cycles for fatigue
  dateOrder: null # day-first or month-first, where the log's dates leave it open
  firstInterval: null # the exposure of a new part's first inspection
  longestInterval: null
  procedure: null
  # Columns that the log may lack, and cells that may be empty. A value here stands in for them.
  xray: null
  radius: null # mm, along the direction 0°; none is flat
  accept: null # doubts that you know to be groundless, by name
stages:
  audit:
    use: record/log
    with: { part: '${vars.part}', rows: '${vars.rows}', dateOrder: '${vars.dateOrder?}' }

  # The part as made.
  reference:
    each: { items: '${vars.rows}', where: { exposure: 0 } }
    use: read/dispersion
    with: { file: '${each.survey}' }
  baseline: { each: reference, use: read/readings, with: { file: '${each.xray}' } }
  forward:
    { each: reference, use: forward/exact, in: { material: material }, with: { radius2: '${each.radius}' } }

  # Each inspection since.
  survey:
    each:
      &inspections {
        items: '${vars.rows}',
        where: { exposure: { above: 0 } },
        sortBy: exposure,
        thenByDate: date,
      }
    use: read/dispersion
    with: { file: '${each.survey}' }
  xray: { each: survey, use: read/readings, with: { file: '${each.xray}' } }
  estimate:
    each: survey
    use: invert/bayes
    in:
      forward: forward
      data: survey
      readings: xray
      reference: reference
      referenceProfile: baseline
      baseline: baseline
      effects: [mounting, roughness, coldWork]
    with: { offsetSd: '${vars.offsetSd}', responseSd: '${vars.responseSd}' }

  retention:
    each: { <<: *inspections, last: true }
    needs: { items: 1, of: survey }
    use: assess/retention
    in: { estimate: estimate.last, baseline: baseline }
    with: { threshold: '${vars.threshold}', accept: '${each.accept}' }
  trend:
    needs: { items: 2, of: survey, differingIn: exposure }
    use: assess/trend
    in: { estimates: estimate, baseline: baseline, log: audit }
    with:
      exposures: ${each.survey.exposure}
      threshold: ${vars.threshold}
      law: ${vars.law}
      accept: ${each.survey.accept}
  record:
    use: record/inspection
    in: { log: audit, retention: retention, trend: trend, covers: [reference, baseline] }
    with:
      procedure: ${vars.procedure?}
      firstInterval: ${vars.firstInterval?}
      longestInterval: ${vars.longestInterval?}
  report: { use: report/html, in: { sections: [record] } }
study:
  table:
    file: ${vars.log}
    groupBy: part
    ownFiles: [{ column: survey, warnOfCopies: true }, { column: xray, where: { exposure: { above: 0 } } }]
  reports: true
  collect:
    verdict: record.verdict
    withheld: record.withheld
    retained: record.retained
    retainedLow: record.retainedInterval.low
    date: record.date
    exposure: record.exposure
    crossing: record.crossing
    due: record.due
    dueDate: record.dueDate
    action: record.action
# To give exit code 1 and a JUnit failure for each part that does not pass, add:
# expect:
#   - { value: record.verdict, equals: pass }
