"""What the terminal, the plates and the booklet say of probabilistic charts."""

from collections import Counter

from heelwise.tasks.polar.results import ChartSimulation, Comparison, Polar, SimulatedChart


def counts_of(chart: SimulatedChart) -> Counter[Comparison]:
    return Counter(each for row in chart.comparison for each in row)


def rate_phrase(rate_per_h: float) -> str:
    once = f" (once in {1 / rate_per_h:.4g} hours)" if rate_per_h < 1 else ""
    return f"{rate_per_h:g} an hour{once}"


def rule_phrase(simulation: ChartSimulation, limit_deg: float) -> str:
    return (
        f"The acceptable rate of passing {limit_deg:g}° is "
        f"{rate_phrase(simulation.acceptable_rate_per_h)}. A point is safe or dangerous when both "
        f"its {100 * simulation.confidence:g} % bounds say so. One still open after "
        f"{simulation.hours:g} hours is not safe."
    )


def solver_phrase(simulation: ChartSimulation) -> str:
    motions = simulation.degrees_of_freedom
    declared = f"solver '{simulation.solver}' models {', '.join(motions)}"
    declared += " only" * (len(motions) == 1)
    if simulation.estimate:
        said = f"An estimate: the {declared}, and a formal assessment needs heave, roll and pitch."
    else:
        said = f"The {declared}."
    return f"{said} {simulation.scope}".strip()


def excitation_phrase(result: Polar) -> str:
    assert result.simulation is not None
    simulated = {
        True: "The simulation includes direct excitation by waves",
        False: "The simulation leaves out direct excitation by waves",
        None: "The solver does not say whether it includes direct excitation by waves",
    }[result.simulation.direct_excitation]
    simplified = "has a rough allowance for it" if result.direct_excitation else "has none"
    return f"{simulated}; the simplified chart {simplified}."


def simulation_explained(result: Polar) -> list[str]:
    if not (simulation := result.simulation):
        return []
    return [
        "Pages with three charts set the simplified chart beside a simulation in irregular seas. "
        "Its colour is how often roll passes the limit, and each cell is one simulated speed and "
        "heading. Safe means seldom, not never.",
        f"{rule_phrase(simulation, result.roll_limit_deg)} Open cells are dotted.",
        "The third chart compares the two. Red with stripes is dangerous, though the simplified "
        "chart allows it: keep out. Blue is safe, though the simplified chart forbids it.",
        f"{solver_phrase(simulation)} {excitation_phrase(result)} Anti-roll tanks count as empty. "
        f"The seed of the waves is {simulation.seed}.",
    ]
