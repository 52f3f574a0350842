# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: Calibration of an alloy on a tensile coupon
description: The constants of 7075 are only a first guess. material.json holds the result, for material/file to read.
stages:
  guess: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  coupon: { use: forward/exact, in: { material: guess } }
  loads: { use: read/load-test, with: { file: data/load-test.csv } }
  material:
    use: calibrate/load-test
    in: { material: guess, forward: coupon, data: loads }
    with: { constantsSd: 0.25 }
  report: { use: report/html, in: { sections: [material] } }
expect:
  - { value: material.calibration.reducedChiSquare, max: 1.5 }
  - { value: material.calibration.response.equibiaxial.sd, max: 0.3 }
