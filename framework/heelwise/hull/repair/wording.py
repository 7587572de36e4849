"""How repairs are listed."""

INNER_FACES = (
    "United overlapping bodies, and left out what lies inside the hull, such as decks, bulkheads "
    "and tanks."
)
PLATES = "Left out plates of no thickness, such as bilge keels, fins and bulwarks."
UNITED_LOOPS = "United the overlapping loops of sections."


def dropped(count: int, kind: str) -> list[str]:
    return [f"Dropped {count} {kind} face{'s' * (count > 1)}."] if count else []


def turned(count: int, faces: int) -> list[str]:
    which = "all" if count == faces else f"{count} of"
    return [f"Turned {which} {faces} faces, which were reversed, outward."] if count else []


def seams(widest_m: float) -> list[str]:
    if widest_m < 1e-5:
        return ["Joined faces that meet at T-junctions, or across hairline gaps under 0.01 mm."]
    return [f"Closed hairline gaps and T-junctions, up to {1000 * widest_m:.3g} mm wide."]


def cracks(reach_m: float) -> list[str]:
    return [f"Bridged cracks in sections, none wider than {reach_m:.2g} m."] if reach_m else []


def stray_edges(length_m: float) -> list[str]:
    return [f"Closed over open edges, {length_m:.2g} m long in all."] if length_m else []
