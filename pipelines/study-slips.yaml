name: Worn parts after a laboratory's slip
description: >-
  Synthetic shafts that retain 0.55, inspected as in study-guide.yaml. Each is judged after one slip, and at most 2 % of them all may pass.
include: [include/laboratory.yaml]
stages:
  truth: { use: profile/relaxed, in: { profile: made }, with: { mean: 0.55 } }
study:
  matrix:
    slip:
      - another alloy's constants
      - the as-made reading again
      - a repeat of the as-made survey
      - a new sister's survey
      - the reference exported again
      - swapped surveys
      - 0.3 % of cold work healed
      - 0.5 % of cold work healed
      - path noise of 1 m/s
      - group velocity
      - worn smooth
      - angles 90° off
      - the reading's sign
      - the reading in ksi
      - 5 K colder
      - an earlier survey
    seed: { from: 1, to: 40, step: 1 }
  collect: { verdict: retention.verdict, passed: score.passed, failed: score.failed }
  expect:
    - { value: passed.mean, max: 0.02, overall: true }
