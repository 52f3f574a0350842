# results/ holds this study's progress after two cases, as stored. It records this file's hash, so change neither.
stages:
  truth:
    use: profile/check-mark
    with: { surface: -200, peak: '${vars.peak}', peakDepth: 0.1, zeroDepth: 0.5 }
study:
  matrix: { peak: [-300, -400, -500] }
  collect: { surface: truth.surface.s11 }
