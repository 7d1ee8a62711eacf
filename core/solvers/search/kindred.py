"""For each student, a few strangers who would suit her. Where habits count, nearly every good move is to one's room."""

import numpy as np

from .arrays import NONE, Habits, Positions, Reals, Rules

KINDRED = 24
# Students are compared a block at a time, and each block with a sample, so that time and memory grow only linearly.
BLOCK, SAMPLE = 256, 2_000
TASTE_WEIGHT = 0.5  # of a typical difference in their values for a room, beside their friction


def kindred(values: Reals, habits: Habits, rules: Rules) -> Positions:
    """Student × rank. It has no columns if there are no habits."""
    n = len(values)
    count = min(KINDRED, n - 1) if len(habits.weight) else 0
    found = np.zeros((n, count), np.uint32)
    taste = (values - values.mean(axis=1, keepdims=True)) / np.sqrt(values.shape[1])
    rng = np.random.default_rng(0)
    for first in range(0, n if count else 0, BLOCK):
        block, others = np.arange(first, min(n, first + BLOCK)), rng.permutation(n)[:SAMPLE]
        distance = TASTE_WEIGHT * _distances(taste[block], taste[others]) + _frictions(habits, block, others)
        may_share = rules.compatible[np.ix_(rules.mate_class[block], rules.mate_class[others])]
        may_share &= rules.agree[np.ix_(rules.suite_class[block], rules.suite_class[others])]
        distance[~may_share | (block[:, None] == others)] = np.inf
        found[block] = others[np.argpartition(distance, count - 1, axis=1)[:, :count]]
    return found


def _distances(some: Reals, others: Reals) -> Reals:
    squares = (some**2).sum(axis=1)[:, None] + (others**2).sum(axis=1) - 2 * some @ others.T
    return np.asarray(np.sqrt(np.maximum(squares, 0)))


def _frictions(habits: Habits, block: np.ndarray, others: np.ndarray) -> Reals:
    total = np.zeros((len(block), len(others)))
    for habit, answers in enumerate(habits.answer.T):
        own, other = answers[block, None], answers[others]
        steps = np.minimum(np.abs(own - other), habits.most_steps[habit])
        missed = np.abs(steps - habits.ideal_steps[habit]) * (np.minimum(own, other) != NONE)
        total += habits.weight[habit] * missed
    return total
