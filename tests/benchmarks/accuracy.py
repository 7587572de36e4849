"""How much of each tolerance the real ships use, and how far halving each step moves them."""

from real_ships import (
    HALVED,
    SHIPS,
    TOLERANCES,
    computed,
    expected,
    references,
    shares_of_tolerance,
)
from timing import SHARED, Figure


def figures():
    shares = {"the reference": [], **{f"half the {name}": [] for name in HALVED}}
    for ship in SHIPS:
        for reference in references(SHARED, ship):
            values = computed(SHARED, ship, reference)
            shares["the reference"].append(shares_of_tolerance(values, expected(reference)))
            for name, halved in HALVED.items():
                finer = computed(SHARED, ship, reference, **halved)
                shares[f"half the {name}"].append(shares_of_tolerance(finer, values))
    for against, found in shares.items():
        worst = (f"{name} {max(each[name] for each in found):.2f}" for name in TOLERANCES)
        target = "1" if against == "the reference" else "0.33"
        yield Figure(f"Share of tolerance, against {against}", ", ".join(worst), target)
