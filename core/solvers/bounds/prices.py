"""Prices on beds. Any prices give a true bound on the score, and good ones give a tight one."""

from math import floor

import numpy as np

from ...rosters.instance import Instance
from ..findings import Claim, Findings
from .groups import Groups, friend_groups
from .places import Reals

# Each round moves a price by at most this part of the greatest worth: quickly at first, then finely.
PRICE_STEPS = np.geomspace(0.05, 0.002, 60)
# Sums of floats are out by about 10⁻¹⁶ of their terms for each step. These margins are thousands of times that.
RELATIVE_MARGIN = 1e-11
MARGIN_PER_UNIT = 1e-7


def bound_by_bed_prices(instance: Instance, findings: Findings) -> None:
    """Claim a bound in which everyone buys her best bed and has her best company, at the unavoidable friction."""
    if alone := friend_groups(instance, alone=True):
        unit = unit_of(alone)
        price = rough_prices(alone, alone.worth / unit) * unit
        kept_by_students = (alone.worth - cost_per_bed(alone, price)).max(axis=1).sum()
        paid_for_beds = price @ (alone.places.rooms * alone.places.capacity)
        welfare = whole_bound(kept_by_students + paid_for_beds, unit)
        findings.claim(Claim("score", welfare - instance.habits.unavoidable(instance.capacity), {}))


def unit_of(groups: Groups) -> float:
    """Worth is divided by this, so that the tolerances mean the same for values of any size."""
    return max(1.0, float(groups.worth.max()))


def rough_prices(groups: Groups, worth: Reals) -> Reals:
    """Prices per bed at which, with each student choosing alone, demand about meets supply."""
    places, alone = groups.places, slice(groups.students)
    beds = places.rooms * places.capacity
    price = np.zeros(len(beds))
    for step in PRICE_STEPS:
        slots = (worth[alone] - (places.within @ price)[groups.place[alone]]).argmax(axis=1)
        choices = groups.place[np.arange(groups.students), slots]
        excess = np.bincount(choices, minlength=len(beds)) @ places.within / beds - 1
        price = np.maximum(0, price + step * np.clip(excess, -1, 1))
    return price


def cost_per_bed(groups: Groups, price: Reals) -> Reals:
    """Group × slot. A bed in a pool's class costs the price of both."""
    return np.asarray((groups.places.within @ price)[groups.place])


def with_margin(bound: float, unit: float) -> float:
    return bound + RELATIVE_MARGIN * abs(bound) + MARGIN_PER_UNIT * unit


def whole_bound(bound: float, unit: float) -> int:
    """A scaled score is a whole number, so a bound may be rounded down."""
    return floor(with_margin(bound, unit))
