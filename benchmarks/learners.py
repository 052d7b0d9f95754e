"""Sets the default model beside itself with fewer bugs, with products of signals, and as boosted trees."""

import dataclasses
import importlib
import itertools
import random
from collections.abc import Callable

import numpy as np

from .judging import summary
from .regression import fit, log_shares, shares
from .signals import Case, Floats

FOLDS = 5
PRODUCT_FACTORS = 8
TREES = 150
# A line that the linear model finds e to this power less likely than its best teaches the trees nothing.
HOPELESS = 8
Scorer = Callable[[Case], Floats]


def cross_validated(cases: list[Case], learn: Callable[[list[Case]], Scorer]) -> list[tuple[Case, Floats]]:
    """Whole libraries are left out, several at a time."""
    sizes = {name: sum(case.bug.library == name for case in cases) for name in {c.bug.library for c in cases}}
    libraries = sorted(sizes, key=lambda name: (-sizes[name], name))
    scored = []
    for fold in (libraries[start::FOLDS] for start in range(FOLDS)):
        score = learn([case for case in cases if case.bug.library not in fold])
        scored += [(case, score(case)) for case in cases if case.bug.library in fold]
    return scored


def weights_of(cases: list[Case]) -> Floats:
    return fit(cases, np.ones(cases[0].signals.shape[1], dtype=bool))


def linear(cases: list[Case]) -> Scorer:
    weights = weights_of(cases)
    return lambda case: log_shares(case, weights)


def with_share(share: float) -> Callable[[list[Case]], Scorer]:
    return lambda cases: linear(random.Random(0).sample(cases, round(share * len(cases))))


def with_products(cases: list[Case]) -> Scorer:
    """Of each pair of the signals that lift the faulty lines most."""
    means = [c.signals[c.is_faulty].mean(0) - c.signals.mean(0) for c in cases if c.is_faulty.any()]
    strongest = np.argsort(-weights_of(cases) * np.mean(means, axis=0))[:PRODUCT_FACTORS]
    left, right = np.array(list(itertools.combinations(strongest, 2))).T

    def widened(case: Case) -> Case:
        products = case.signals[:, left] * case.signals[:, right]
        return dataclasses.replace(case, signals=np.hstack([case.signals, products]))

    score = linear([widened(case) for case in cases])
    return lambda case: score(widened(case))


def with_trees(cases: list[Case]) -> Scorer:
    """They start from the linear model's scores, and climb the same likelihood."""
    lightgbm = importlib.import_module("lightgbm")
    weights = weights_of(cases)
    examples = []
    for case in cases:
        signals, is_faulty = case.signals[case.groups[0]], case.is_faulty[case.groups[0]]
        kept = (signals @ weights > (signals @ weights).max() - HOPELESS) | is_faulty
        examples += [(signals[kept], is_faulty[kept])] * bool(is_faulty.any())
    inputs = np.vstack([signals for signals, _ in examples])
    starts = np.cumsum([len(is_faulty) for _, is_faulty in examples])[:-1]

    def objective(added: Floats, _: object) -> tuple[Floats, Floats]:
        chances, wanted = [], []
        for scores, (_, is_faulty) in zip(np.split(inputs @ weights + added, starts), examples, strict=True):
            chances.append(shares(scores))
            wanted.append(shares(np.where(is_faulty, scores, -np.inf)))
        chance = np.concatenate(chances)
        return chance - np.concatenate(wanted), chance * (1 - chance)

    settings = {"objective": objective, "learning_rate": 0.03, "num_leaves": 6, "min_sum_hessian_in_leaf": 8}
    settings |= {"feature_fraction": 0.5, "seed": 0, "num_threads": 1, "verbose": -1}
    trees = lightgbm.train(settings, lightgbm.Dataset(inputs, np.zeros(len(inputs))), TREES)

    def score(case: Case) -> Floats:
        sums = case.signals @ weights + trees.predict(case.signals)
        return np.concatenate([np.log(shares(sums[rows])) for rows in case.groups])

    return score


def compare(cases: list[Case]) -> None:
    learners = {f"linear, {share:.0%} of the bugs": with_share(share) for share in (0.125, 0.25, 0.5)}
    for label, learn in (learners | {"linear": linear, "products": with_products, "trees": with_trees}).items():
        print(summary(label, cross_validated(cases, learn)), flush=True)
