# yaml-language-server: $schema=../schemas/pipeline.schema.json
name: Both waves from one line scan
description: The whole field on a peened alloy, with noise 86 dB below its largest amplitude.
stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  peened:
    { use: profile/polynomial, with: { s11: [-300, 0, 900, -600], s22: [-300, 0, 900, -600], maxDepth: 1 } }
  scan:
    use: simulate/waveforms
    in: { forward: forward, profile: peened }
    with:
      field: whole
      direction: 0
      positions: { from: 2.4, to: 10.2, step: 0.2 }
      sampleRate: 120
      samples: 512
      centreFrequency: 13
      noise: 0.00005
  data:
    use: extract/phase-velocity
    in: { waveforms: scan }
    with:
      frequencies: [10, 14, 17, 20]
      velocityRange: [2750, 3050]
      gate: { width: 0.8, delay: 0.31 }
      skimming: { frequencies: [14, 17, 20], velocityRange: [5900, 6600] }
expect:
  - { value: data.count, equals: 7 }
  # The model gives 2904.73 m/s for the Rayleigh wave at 20 MHz, and 6255.7 and 6298.5 for the skimming wave at 14 and 20.
  - { value: data.velocity_m_s.3, min: 2904.63, max: 2904.83 }
  - { value: data.velocity_m_s.4, min: 6243, max: 6268 }
  - { value: data.velocity_m_s.6, min: 6292, max: 6305 }
