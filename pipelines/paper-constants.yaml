# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: What the paper's constants give
description: The series at 90° of the cubic that the paper recovers, and the angular harmonics of its first-order v0.
stages:
  material: { use: material/man-paroni, with: { preset: aa7075-t651 } }
  cubic:
    use: profile/polynomial
    with:
      variable: x3
      frame: 90
      s11: [-274.4, 994.3427, 2049.9416, 558.923]
      s22: [-191.1, 1416.616, 2699.93, 955.432]
      s12: [-78.9, -220.6703, -213.2099, -72.0527]
  forward: { use: forward/asymptotic, in: { material: material } }
  series: { use: simulate/series, in: { forward: forward, profile: cubic }, with: { directions: [90] } }
  harmonics: { use: forward/harmonics, in: { material: material } }
  equibiaxial: { use: profile/polynomial, with: { s11: [-100], s22: [-100] } }
  free: { use: simulate/series, in: { forward: forward }, with: { directions: [0, 45, 90] } }
  loaded:
    {
      use: simulate/series,
      in: { forward: forward, profile: equibiaxial },
      with: { directions: [0, 45, 90] },
    }
expect:
  - { value: series.directions.0.coefficients.0, min: 2898.24, max: 2898.26 } # the paper prints 2877.1
