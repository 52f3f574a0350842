"""A rule of thumb: the wave feels the stress with a weight that fades as exp(-z/d), where d is a share of its length."""

import numpy as np
from protocol import InputError, serve


def slopes(depth, shapes, points, parameters):
    """m/s per MPa, by point, by component (s11, s22, s12) and by shape, which is a row of values at `depth`."""
    missing = {"velocity", "along", "across"} - set(parameters)
    if missing:
        raise InputError(f"parameters lacks {', '.join(sorted(missing))}")
    velocity, along, across = parameters["velocity"], parameters["along"], parameters["across"]
    frequencies, index = np.unique(points["frequency"], return_inverse=True)
    d = 0.35 * velocity / (1000 * frequencies[:, None])  # mm
    # By parts, the weighted mean of f is f(0) plus the integral of f'(z) exp(-z/d), and f' is constant in each step.
    steps = np.diff(depth) / d
    weights = np.exp(-np.array(depth[:-1]) / d) * -np.expm1(-steps) / steps
    shapes = np.array(shapes, dtype=float)
    means = shapes[:, 0] + weights @ np.diff(shapes).T
    # The wave travels along (sin θ, cos θ).
    x, y = np.sin(np.radians(points["direction"])), np.cos(np.radians(points["direction"]))
    response = np.c_[along * x * x + across * y * y, along * y * y + across * x * x, (along - across) * 2 * x * y]
    return 1e-6 * velocity * response[:, :, None] * means[index, None, :]


def velocities(profile, points, parameters):
    stresses = [profile["s11"], profile["s22"], profile["s12"]]
    change = np.einsum("icc->i", slopes(profile["depth"], stresses, points, parameters))
    return {"velocities": parameters["velocity"] + change}


def sensitivity(profile, points, basis, parameters):
    jacobian = slopes(profile["depth"], basis, points, parameters).reshape(-1, 3 * len(basis))
    return {**velocities(profile, points, parameters), "jacobian": jacobian}


serve(velocities=velocities, sensitivity=sensitivity)
