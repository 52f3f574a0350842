name: The inspection that the guide teaches
description: >-
  Synthetic shafts of radius 80 mm that are rough, cold-worked and textured. As made, each has a survey (six directions, 4–40 MHz,
  0.7 m/s) and X-ray readings of ±12 MPa at nine depths. Today it has a survey and a surface reading of ±15 MPa. Half retain 0.5 and
  half 0.9, and up to 30 % less near the surface. The second group has path noise of 1 m/s, which is not declared.
include: [include/laboratory.yaml]
stages:
  truth: { use: part/worn, in: { profile: made }, with: { seed: '${vars.seed}', surfaceLoss: 0.3 } }
study:
  matrix:
    slip: [none, path noise of 1 m/s]
    seed: { from: 1, to: 100, step: 1 }
  collect: { rms: error.rms, coverage: error.coverage, verdict: retention.verdict, decided: score.decided }
  expect:
    - { value: coverage.mean, min: 0.9, max: 0.99 }
expect:
  - { value: score.wrong, equals: 0 }
