"""One set of sections from components that each have sections of their own."""

import numpy as np

from heelwise.plugin import Floats, InputError, Section
from heelwise_hull_formats.ghs.parsing import Component
from heelwise_hull_formats.sides import joined_to_centreline

# Places along the ship are rounded to these decimals, so that shifted components meet exactly.
_DECIMALS = 6
_MOST_OUTLINES = 200_000


def assemble(components: list[Component]) -> tuple[Section, ...]:
    """Sections wherever any component has one, in order, with a step where one begins or ends."""
    places = [np.round(each.shape.x + each.shift[0], _DECIMALS) for each in components]
    if len(components) == 1:
        (only,) = components
        return tuple(
            Section(x, tuple(_placed(only, outline)))
            for x, outline in zip(places[0], only.shape.outlines, strict=True)
        )
    all_x = np.unique(np.concatenate(places))
    if len(all_x) * len(components) > _MOST_OUTLINES:
        raise InputError(
            f"{len(components)} components at {len(all_x)} places are too many to combine",
            "Name the small ones in the option leave_out",
        )
    sections = []
    for x in all_x:
        has_step = any(x in (own[0], own[-1]) or (own == x).sum() > 1 for own in places)
        sides = (False, True) if has_step else (True,)
        for beyond in (True,) if x == all_x[0] else (False,) if x == all_x[-1] else sides:
            signed = [
                (1 if component.effectiveness > 0 else -1, loop)
                for component, own in zip(components, places, strict=True)
                if (outline := _outline_at(component, own, x, beyond)) is not None
                for loop in _placed(component, outline)
            ]
            sections.append(Section(x, _combined(signed)))
    return tuple(sections)


def _placed(component: Component, outline: Floats) -> list[Floats]:
    """The loops of one of a shape's outlines: mirrored or flipped, and then shifted."""
    flipped = outline * (-1, 1)
    if component.side:
        loops = [outline if component.side > 0 else flipped]
    elif (outline[0] == outline[-1]).all() and outline[:, 0].all():
        loops = [outline, flipped]
    else:
        loops = [np.concatenate((outline, flipped[::-1]))]
    return [loop + component.shift[1:] for loop in loops]


def _outline_at(component: Component, places: Floats, x: float, beyond: bool) -> Floats | None:
    """The outline just before or just beyond x, if the component is there."""
    after = int(np.searchsorted(places, x, "right" if beyond else "left"))
    if not 0 < after < len(places):
        return None
    first, second = component.shape.outlines[after - 1 : after + 1]
    share = (x - places[after - 1]) / (places[after] - places[after - 1])
    if share in (0, 1):
        return second if share else first
    is_pair = all((each[0] == each[-1]).all() and each[:, 0].all() for each in (first, second))
    if component.side or is_pair:
        return _between(_ring(first), _ring(second), share)
    return _between(_side(first), _side(second), share)


def _side(outline: Floats) -> Floats:
    """Half a section as a path from the centreline at its foot to the centreline at its head."""
    if (outline[0] == outline[-1]).all() and len(outline) > 2 and not outline[-2, 0]:
        outline = outline[:-1]
    side = joined_to_centreline(outline)
    return side if side[0, 1] <= side[-1, 1] else side[::-1]


def _ring(outline: Floats) -> Floats:
    """A loop as a closed path that runs anticlockwise from its lower left corner."""
    y, z = outline.T
    if (y * np.roll(z, -1) - z * np.roll(y, -1)).sum() < 0:
        outline = outline[::-1]
    outline = np.roll(outline, -int(np.argmin(_in_unit_box(outline).sum(axis=1))), axis=0)
    return np.concatenate((outline, outline[:1]))


def _in_unit_box(path: Floats) -> Floats:
    size = np.ptp(path, axis=0)
    scaled: Floats = (path - path.min(axis=0)) / np.where(size > 0, size, 1)
    return scaled


def _between(first: Floats, second: Floats, share: float) -> Floats:
    """A blend of two paths, matched by girth in their own bounding boxes so that corners meet."""
    girths = []
    for path in (first, second):
        girth = np.concatenate(([0], np.cumsum(np.hypot(*np.diff(_in_unit_box(path), axis=0).T))))
        girths.append(girth / (girth[-1] or 1))
    both = np.unique(np.concatenate(girths))
    one, other = (
        np.column_stack([np.interp(both, girth, values) for values in path.T])
        for path, girth in zip((first, second), girths, strict=True)
    )
    blend: Floats = one + share * (other - one)
    return blend


def _combined(signed: list[tuple[int, Floats]]) -> tuple[Floats, ...]:
    """The outlines of where more loops add than subtract."""
    import shapely

    solids = [
        (sign, piece)
        for sign, loop in signed
        if len(loop) > 3 or (len(loop) == 3 and (loop[0] != loop[-1]).any())
        for piece in shapely.get_parts(shapely.get_parts(shapely.make_valid(shapely.Polygon(loop))))
        if piece.area > 0
    ]
    borders = shapely.union_all([solid.boundary for _, solid in solids])
    faces = shapely.get_parts(shapely.polygonize(list(shapely.get_parts(borders))))
    if not len(faces):
        return ()
    inside = shapely.point_on_surface(faces)
    counts = np.sum([sign * shapely.contains(solid, inside) for sign, solid in solids], axis=0)
    rings = shapely.get_rings(shapely.get_parts(shapely.union_all(faces[counts > 0])))
    return tuple(shapely.get_coordinates(ring)[:-1] for ring in rings)
