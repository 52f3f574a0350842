name: graded
description: A stress-free metal that softens by 4 % towards its surface.
stages:
  material:
    use: material/murnaghan
    with:
      {
        lambda: 54.308,
        mu: 27.174,
        l: -252.2,
        m: -324.9,
        n: -351.2,
        density: 2810,
        depthTable: data/graded.csv,
      }
  forward:
    use: forward/exact
    in: { material: material }
  data:
    use: simulate/dispersion
    in: { forward: forward } # no profile: no stress
    with:
      directions: [0]
      frequencies: [1, 2, 4, 7, 10, 20, 40, 70, 150]
