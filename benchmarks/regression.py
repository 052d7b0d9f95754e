"""Chooses among the default model's signals and fits their weights."""

import numpy as np

from .signals import Case, Flags, Floats

PENALTY = 1.0
# Akaike's rule: a signal stays if it adds more than this to the log likelihood.
WORTH_A_WEIGHT = 1.0


def shares(scores: Floats) -> Floats:
    powers: Floats = np.exp(scores - scores.max())
    return powers / float(powers.sum())


def climb(examples: list[tuple[Floats, Flags]], weights: Floats, used: Flags) -> tuple[Floats, Floats]:
    """Maximises the faulty lines' probability, less a penalty on large weights. Also gives the curvature."""
    weights = weights * used
    for _ in range(40):
        gradient, curvature = -PENALTY * weights, PENALTY * np.eye(len(weights))
        for signals, is_faulty in examples:
            scores = signals @ weights
            chances = shares(scores)
            mean = chances @ signals
            gradient += shares(scores[is_faulty]) @ signals[is_faulty] - mean
            # The curvature only steers the steps, so the unlikely lines can be spared.
            likely = chances > 1e-5
            centred = signals[likely] - mean
            curvature += (centred.T * chances[likely]) @ centred
        step = np.linalg.solve(curvature[np.ix_(used, used)], gradient[used])
        weights[used] += step / max(1.0, float(np.abs(step).max()))
        if np.abs(step).max() < 1e-2:
            break
    return weights, curvature


def worthwhile(weights: Floats, curvature: Floats, offered: Flags) -> Flags:
    """Drops the signal that adds least and lets the others make up for it, until each is worth its weight."""
    weights, used = weights.copy(), offered.copy()
    while True:
        covariance = np.linalg.inv(curvature[np.ix_(used, used)])
        gains = weights[used] ** 2 / (2 * np.diag(covariance))
        least = int(gains.argmin())
        if gains[least] > WORTH_A_WEIGHT or used.sum() == 1:
            return used
        weights[used] -= weights[used][least] * covariance[least] / covariance[least, least]
        used[np.flatnonzero(used)[least]] = False


def fit(cases: list[Case], offered: Flags) -> Floats:
    """A signal that is not offered, or not chosen, weighs 0."""
    largest = [(case.signals[case.groups[0]], case.is_faulty[case.groups[0]]) for case in cases]
    examples = [(signals, is_faulty) for signals, is_faulty in largest if is_faulty.any()]
    weights, curvature = climb(examples, np.zeros(len(offered)), offered)
    return climb(examples, weights, worthwhile(weights, curvature, offered))[0]


def log_shares(case: Case, weights: Floats) -> Floats:
    return np.concatenate([np.log(shares(case.signals[rows] @ weights)) for rows in case.groups])


def left_out_scores(cases: list[Case], offered: Flags) -> list[tuple[Case, Floats]]:
    """Each library's, by the signals and weights that the other libraries choose."""
    libraries = {case.bug.library for case in cases}
    weights = {name: fit([case for case in cases if case.bug.library != name], offered) for name in libraries}
    return [(case, log_shares(case, weights[case.bug.library])) for case in cases]
