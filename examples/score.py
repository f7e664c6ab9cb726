"""The default test's score, written from docs/test.md with NumPy alone.

It covers one signal of independent curves, whose length is a power of two. It reads a JSON file with "curves", the
matrix of the "wavelets" with the coarsest column first, the columns "tested" and "others", the "resampling", and some
"arrangements": signs for sign flips, or orders of the curves for shuffles. It prints the observed score, then theirs.
"""
import json
import sys

import numpy as np

G, BORROWED, NEIGHBOURS, CELLS, RIDGE, SPREAD_RIDGE = 9, 4, 2, 64, 0.35, 0.25
SKEW_ALLOWANCE, CHANCE_SKEW, HIDDEN_SKEW = 6, 1, 0.4
PRIOR_NULL, STAY = 0.5, 0.4
SHAPES = {"point": [1], "level": [1, 1], "slope": [-1, -1, 1, 1], "peak": [-1, 2, -1]}


def varying(values):
    return values[:, (values**2).sum(0) > 1e-18]


def sizes(errors, wavelets, variances):
    """Each curve's sum of squares, with every point and every wavelet coefficient counting alike."""
    squares = varying(np.hstack([errors, errors @ wavelets]))**2
    return (squares / (squares / variances[:, None]).sum(0)).sum(1)


def spreads(curves, wavelets, design):
    """Step 1: a gamma regression of the curves' sizes on the design."""
    basis = np.linalg.qr(design)[0]
    errors = curves - basis @ (basis.T @ curves)
    freedom = 1 - (basis**2).sum(1)
    columns = basis * np.sqrt(len(curves))
    information = columns.T @ (freedom[:, None] * columns) + SPREAD_RIDGE * np.eye(basis.shape[1])
    logs = np.zeros(len(curves))
    for _ in range(3):
        size = sizes(errors, wavelets, np.exp(logs))
        size *= freedom.sum() / size.sum()
        slopes = np.zeros(basis.shape[1])
        for _ in range(200):
            gradient = columns.T @ (size * np.exp(-columns @ slopes) - freedom) - SPREAD_RIDGE * slopes
            slopes += np.linalg.solve(information, gradient) / 2
        logs = columns @ slopes
    return np.exp(logs / 2)


def windows(values, shape):
    """Step 3: for each width, the value of every curve in every window."""
    length = values.shape[1]
    for cell in [1] if shape == "point" else 2**np.arange(int(np.log2(length))):
        weights = np.repeat(SHAPES[shape], cell)
        room = length - len(weights)
        if room >= 0:
            steps = -(-room // cell)
            starts = [step * room // max(1, steps) for step in range(steps + 1)]
            yield varying(np.stack([values[:, start:start + len(weights)] @ weights for start in starts], axis=1))


def whitened(residuals, freedom):
    cells = residuals.reshape(len(residuals), min(CELLS, residuals.shape[1]), -1).mean(2)
    squares = (cells**2).sum(0)
    scaled = cells / np.sqrt(squares + BORROWED * squares.mean() / freedom)
    return scaled @ np.linalg.inv(scaled.T @ scaled + RIDGE * len(squares) / freedom * np.eye(len(squares)))


def tree(log_factors):
    """The log Bayes factor of the Markov tree, from those of its nodes."""
    counts = 2.0**np.arange(len(log_factors))
    etas = np.linspace(0, 0.999, 200_001)
    eta = np.interp(-np.log(PRIOR_NULL), -np.log1p(-etas[:, None] / counts) @ counts, etas)
    given_off = given_on = np.zeros((len(log_factors[0]), 2 * int(counts[-1])))
    for count, own in zip(counts[::-1], log_factors[::-1]):
        off = given_off[:, 0::2] + given_off[:, 1::2]
        on = given_on[:, 0::2] + given_on[:, 1::2] + own
        given_off = np.logaddexp(np.log1p(-eta / count) + off, np.log(eta / count) + on)
        given_on = np.logaddexp(np.log1p(-STAY) + off, np.log(STAY) + on)
    return given_off[:, 0]


def skew(errors, tested):
    """Step 6: the allowance for skew, what whitened curves get on top, and the sign that skew cannot inflate."""
    n, q = tested.shape
    errors = varying(errors)
    scaled = errors / np.linalg.norm(errors, axis=0)
    cubes = scaled**3
    covariance = tested.T @ ((scaled**2).sum(1)[:, None] * tested)
    choices = np.trace(covariance)**2 / (covariance**2).sum()
    mixture = np.ones(1) if q == 1 else tested.T @ (cubes.sum(1) * (tested**2).sum(1))
    weights = tested @ mixture / np.linalg.norm(mixture)
    imbalance = weights.sum() / np.sqrt(n)
    skewness = np.sqrt(n) * cubes.sum(0)
    size = np.sqrt(abs(skewness.mean()) * np.sqrt((skewness**2).mean()))
    excess = max(0, size - CHANCE_SKEW * np.sqrt(6 * choices * (n - 2) / (n + 1) / (n + 3)))
    scale = SKEW_ALLOWANCE * np.sqrt(n) * (abs(weights)**3).sum()
    safe_sign = np.sign(skewness.mean() * imbalance) if q == 1 else 0
    return scale * min(1, abs(imbalance) * excess), scale * HIDDEN_SKEW * imbalance**2, safe_sign


def scores(curves, wavelets, tested, others, resampling, arrangements):
    n, q = tested.shape
    shuffles = resampling == "Permutations"

    # Steps 1 and 2: weights, and the null model.
    design = np.hstack([others, tested])
    spread = np.ones(n) if shuffles else spreads(curves, wavelets, design)
    basis = np.linalg.qr(design / spread[:, None])[0]
    others, tested = basis[:, :-q], basis[:, -q:]
    weighted = curves / spread[:, None]
    residuals = weighted - others @ (others.T @ weighted)
    errors = residuals - tested @ (tested.T @ residuals)
    freedom = n - others.shape[1]

    # Step 5: the designs, the observed one first.
    moved = np.stack([tested] + [tested[own] if shuffles else own[:, None] * tested for own in arrangements])
    moved = np.linalg.qr(moved - others @ (others.T @ moved))[0]
    moved[0] = tested

    # Step 6: what the resampling cannot imitate.
    influence = (tested**2).sum(1) / q
    measures = [sizes(errors, wavelets, np.ones(n))] + ([(errors**2).sum(1)] if shuffles else [])
    ratio = max(influence @ (size / (1 - (basis**2).sum(1))) / (size.sum() / (freedom - q)) for size in measures)
    inflation = 1 if resampling == "SignFlips" else max(1, ratio)
    inflation *= 1 + influence @ influence - 1 / n if resampling == "Rotations" else 1
    strength, hidden, safe_sign = (0, 0, 0) if shuffles else skew(errors, tested)
    design_kurtosis = max(0, n * q * (influence @ influence) - q - 2) if shuffles else 0

    def log_factors(values, is_level=False, extra=0):
        """Step 4: the log Bayes factor of each window, in each arrangement."""
        squares = (values**2).sum(0)
        kurtosis = np.maximum(0, (values**4).sum(0) / squares**2 - 3 / n)
        near = [squares[max(0, at - NEIGHBOURS):at + NEIGHBOURS + 1].mean() for at in range(len(squares))]
        moderated = squares + BORROWED * np.array(near) / freedom
        estimates = np.einsum("anq,nw->aqw", moved, values)
        share = (estimates**2).sum(1) / moderated / (1 + np.sqrt(design_kurtosis * kurtosis))
        own = share[0] / (share[0] + inflation * (1 - share[0]))
        is_exposed = ~(is_level & (np.sign(estimates[0, 0]) * safe_sign > 0))
        share[0] = 1 - (1 - own)**(1 / (1 + is_exposed * (strength + extra) * np.sqrt(own)))
        g = G / np.sqrt(q)
        return -q / 2 * np.log1p(g) - (freedom + BORROWED) / 2 * np.log1p(-g / (1 + g) * share)

    def mean_factor(families, **allowance):
        return np.mean([np.exp(log_factors(family, **allowance)).mean(1) for family in families], axis=0)

    white = whitened(residuals, freedom)
    nodes = (residuals @ wavelets)[:, 1:]
    levels = np.hsplit(nodes, 2**np.arange(1, int(np.log2(curves.shape[1]))) - 1)
    directions = nodes / np.linalg.norm(nodes, axis=0)
    count = directions.shape[1]
    redundancy = max(1, ((directions.T @ directions)**2).sum() / count - count / freedom)
    parts = [mean_factor(windows(residuals, shape), is_level=shape in ("point", "level")) for shape in SHAPES]
    parts.append(mean_factor([*windows(white, "point"), *windows(white, "level")], extra=hidden))
    parts.append(np.exp(tree([log_factors(level) for level in levels]) / redundancy))
    return np.log(np.mean(parts, axis=0))


if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8") as file:
        study = {name: np.array(value) for name, value in json.load(file).items()}
    print(*scores(**study), sep="\n")
