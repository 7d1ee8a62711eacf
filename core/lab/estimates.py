"""Shares and means, with their 95% confidence intervals."""

from collections.abc import Sequence
from math import sqrt
from statistics import fmean, stdev
from typing import NamedTuple

UPPER_QUANTILE = 0.975  # 95% confidence leaves 2.5% on each side
Z = 1.96  # that quantile of the normal distribution


class Estimate(NamedTuple):
    mean: float
    low: float
    high: float


def share(hits: int, total: int) -> Estimate:
    """With Wilson's interval, which stays sensible at 0% and 100%."""
    observed = hits / total
    middle = (hits + Z * Z / 2) / (total + Z * Z)
    half = Z * sqrt(hits * (total - hits) / total + Z * Z / 4) / (total + Z * Z)
    low = max(0.0, middle - half)
    high = min(1.0, middle + half)
    return Estimate(observed, min(low, observed), max(high, observed))  # rounding must not leave the share outside


def mean(samples: Sequence[float]) -> Estimate:
    """Of amounts that are never negative, with Student's t interval. One sample has none."""
    from scipy.special import stdtrit

    centre = fmean(samples)
    if len(samples) == 1:
        return Estimate(centre, centre, centre)
    t = float(stdtrit(len(samples) - 1, UPPER_QUANTILE))
    half = t * stdev(samples) / sqrt(len(samples))
    return Estimate(centre, max(0.0, centre - half), centre + half)
