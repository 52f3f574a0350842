"""Regularised least squares for a stress that is linear between fixed depths."""

import numpy as np
from protocol import InputError, ask, serve

depths = 3 * np.linspace(0, 1, 21) ** 2  # mm
# The unknowns are s11 at every depth, then s22, then s12, and last an offset of all velocities.
count = 3 * len(depths)


def invert(survey, readings, parameters):
    if not all(survey["sd"]):
        raise InputError("every point needs an sd")
    # Neighbouring depths are alike, to within a prior sd of stressSd.
    nodes = np.arange(len(depths))
    prior = np.eye(count + 1) * parameters.get("offsetSd", 1) ** 2
    alike = np.exp(-abs(nodes[:, None] - nodes) / 15)
    prior[:-1, :-1] = np.kron(np.eye(3), alike) * parameters.get("stressSd", 300) ** 2
    sds = np.r_[survey["sd"] * np.sqrt(survey["redundancy"]), readings["sd"]]
    reading_rows = [
        np.r_[np.kron(shares, [np.interp(depth, depths, hat) for hat in np.eye(len(depths))]), 0]
        for depth, shares in zip(readings["depth"], readings["shares"])
    ]
    unknowns = np.zeros(count + 1)
    for _ in range(3):
        # Gauss–Newton: the data less the model's intercept are linear in the unknowns.
        model = ask("sensitivity", depths=depths, stresses=unknowns[:-1])
        jacobian = np.reshape(model["jacobian"], (-1, count))
        intercepts = model["velocities"] - jacobian @ unknowns[:-1]
        design = np.vstack([np.c_[jacobian, np.ones(len(jacobian))], *reading_rows])
        weighted = design.T / sds**2
        posterior = np.linalg.inv(weighted @ design + np.linalg.inv(prior))
        unknowns = posterior @ weighted @ np.r_[survey["velocity"] - intercepts, readings["value"]]
    given = {"survey": survey["velocity"], "readings": readings["value"]}
    return {
        "depths": depths,
        "mean": unknowns[:-1],
        "covariance": posterior[:-1, :-1],
        # The rest is optional. Each part lets the verdict make a further check.
        "predicted": intercepts + design[: len(intercepts)] @ unknowns,
        "priorCovariance": prior[:-1, :-1],
        "assumptions": {"inputs": [name for name in given if given[name]], "smoothSurface": True},
    }


serve(invert=invert)
