name: exact
description: Exact dispersion of one profile in two materials.
vars:
  directions: [0, 30, 45, 90, 135]
  frequencies: [1, 2, 4, 7, 10, 20, 40, 70, 150]
stages:
  truth:
    use: read/profile
    with: { file: ../../../pipelines/data/relaxed.csv }
  plate:
    use: material/man-paroni
    with: { preset: aa7075-t651 }
  alloy:
    use: material/murnaghan
    with: { lambda: 54.308, mu: 27.174, l: -252.2, m: -324.9, n: -351.2, density: 2810 }
  plate-model:
    use: forward/exact
    in: { material: plate }
  alloy-model:
    use: forward/exact
    in: { material: alloy }
  textured:
    use: simulate/dispersion
    in: { forward: plate-model, profile: truth }
    with:
      directions: ${vars.directions}
      frequencies: ${vars.frequencies}
  murnaghan:
    use: simulate/dispersion
    in: { forward: alloy-model, profile: truth }
    with:
      directions: ${vars.directions}
      frequencies: ${vars.frequencies}
