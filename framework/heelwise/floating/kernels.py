"""Compiled integration of sections, and the balance of the hull on their tables.

Heeled axes turn with the water: eta is level and to port, zeta is up. Areas and moments are line
integrals round a section up to the water. The waterline itself adds nothing to them, so no polygon
is ever clipped.
"""

import math

import numpy as np
from numpy.typing import NDArray

from heelwise.core.compiling import compiled
from heelwise.core.units import Floats, Integers

Table = NDArray[np.float32]
"""Single precision, as first touching a table's memory costs as much as filling it."""

LEVELS = 160
STEEPEST_TRIM = 1.0
"""Tangent of the trim angle. A hull that needs more has gone down by an end."""

_TOLERANCE = 1e-9
_NEWTON_STEPS = 12
_BISECTIONS = 60


@compiled
def integrate_upright(
    edges: Floats, first_edge: Integers, station_section: Integers, water: Floats
) -> Floats:
    """Area, its moment about the baseline, waterline breadth and its inertia, without tables.

    ``water`` is by station and waterline, and so is each of the four results.
    """
    stations, waterlines = water.shape
    sums = np.zeros((4, stations, waterlines))
    for station in range(stations):
        section = station_section[station]
        heights = water[station]
        area, moment = sums[0, station], sums[1, station]
        breadth, inertia = sums[2, station], sums[3, station]
        highest = -math.inf
        for height in heights:
            highest = max(highest, height)
        for edge in range(first_edge[section], first_edge[section + 1]):
            y0, z0, y1, z1 = edges[edge, 0], edges[edge, 1], edges[edge, 2], edges[edge, 3]
            sign = 1.0
            if z1 < z0:
                y0, z0, y1, z1, sign = y1, z1, y0, z0, -1.0
            if z1 == z0 or z0 >= highest:
                continue
            flare = (y1 - y0) / (z1 - z0)
            for line in range(waterlines):
                z = min(max(heights[line], z0), z1)
                y = y0 + flare * (z - z0)
                rise = sign * (z - z0)
                area[line] += rise * (y0 + y) / 2
                moment[line] += rise * (y0 * (2 * z0 + z) + y * (z0 + 2 * z)) / 6
                crossing = sign if z0 < heights[line] <= z1 else 0.0
                breadth[line] += crossing * y
                inertia[line] += crossing * y * y * y / 3
    return sums


@compiled
def tabulate(edges: Floats, first_edge: Integers, heel: float) -> tuple[Table, Floats]:
    """Each heeled section's area and its eta and zeta moments, at even levels from bottom to top.

    Also gives each section's lowest level and its levels per metre.
    """
    sections = len(first_edge) - 1
    table = np.zeros((sections, LEVELS, 3), dtype=np.float32)
    scale = np.zeros((sections, 2))
    awash, drowned = np.zeros((3, LEVELS)), np.zeros((3, LEVELS))
    sin, cos = math.sin(heel), math.cos(heel)
    for section in range(sections):
        # Unsigned indices spare the test for one from the end.
        first, end = np.uint64(first_edge[section]), np.uint64(first_edge[section + 1])
        bottom, top = math.inf, -math.inf
        for edge in range(first, end):
            zeta0 = edges[edge, 0] * sin + edges[edge, 1] * cos
            zeta1 = edges[edge, 2] * sin + edges[edge, 3] * cos
            bottom, top = min(bottom, zeta0, zeta1), max(top, zeta0, zeta1)
        if not top > bottom:
            continue
        spacing = (top - bottom) / (LEVELS - 1)
        per_metre = 1 / spacing
        scale[section, 0], scale[section, 1] = bottom, per_metre
        for edge in range(first, end):
            y0, z0, y1, z1 = edges[edge, 0], edges[edge, 1], edges[edge, 2], edges[edge, 3]
            eta0, zeta0 = y0 * cos - z0 * sin, y0 * sin + z0 * cos
            eta1, zeta1 = y1 * cos - z1 * sin, y1 * sin + z1 * cos
            sign = 1.0
            if zeta1 < zeta0:
                eta0, zeta0, eta1, zeta1, sign = eta1, zeta1, eta0, zeta0, -1.0
            if zeta1 == zeta0:
                continue
            above = min(int((zeta1 - bottom) * per_metre) + 1, LEVELS - 1)
            flare = (eta1 - eta0) / (zeta1 - zeta0)
            for level in range(int((zeta0 - bottom) * per_metre) + 1, above):
                zeta = min(max(bottom + level * spacing, zeta0), zeta1)
                eta = eta0 + flare * (zeta - zeta0)
                for column, part in enumerate(_along_edge(sign, eta0, zeta0, eta, zeta)):
                    awash[column, np.uint32(level)] += part
            for column, whole in enumerate(_along_edge(sign, eta0, zeta0, eta1, zeta1)):
                drowned[column, np.uint32(above)] += whole
        # An edge that is wholly under one level is under all above it.
        area = moment_eta = moment_zeta = 0.0
        for level in range(1, LEVELS):
            area += drowned[0, level]
            moment_eta += drowned[1, level]
            moment_zeta += drowned[2, level]
            table[section, level, 0] = area + awash[0, level]
            table[section, level, 1] = moment_eta + awash[1, level]
            table[section, level, 2] = moment_zeta + awash[2, level]
        awash.fill(0.0)
        drowned.fill(0.0)
    return table, scale


@compiled
def _along_edge(
    sign: float, eta0: float, zeta0: float, eta1: float, zeta1: float
) -> tuple[float, float, float]:
    """What a straight edge adds to the area and to its eta and zeta moments."""
    rise = sign * (zeta1 - zeta0)
    return (
        rise * (eta0 + eta1) / 2,
        rise * (eta0 * eta0 + eta0 * eta1 + eta1 * eta1) / 6,
        rise * (eta0 * (2 * zeta0 + zeta1) + eta1 * (zeta0 + 2 * zeta1)) / 6,
    )


Body = tuple[Table, Floats, Integers, Floats, Floats]
"""A heel's table and scale, then each station's section, x from amidships and length."""
Weight = tuple[float, float, float]
"""Volume to displace, and the x and zeta of the centre of gravity."""


@compiled
def balance(body: Body, weight: Weight, surfaces: Floats, level: float, slope: float) -> Floats:
    """Sink and trim the hull in each wave surface, starting from a guess of the water's plane.

    The water stands at ``level + slope * x + surface``. Each row of the result is the level, the
    slope, and the eta and zeta of the centre of buoyancy; NaN where there is no balance.
    """
    found = np.empty((len(surfaces), 4))
    for wave in range(len(surfaces)):
        surface = surfaces[wave]
        state = _newton(body, weight, surface, level, slope)
        if math.isnan(state[0]):
            state = _bracket(body, weight, surface)
        if not math.isnan(state[0]):
            level, slope = state[0], state[1]
        for column in range(4):
            found[wave, column] = state[column]
    return found


@compiled
def _immerse(
    body: Body, surface: Floats, level: float, slope: float
) -> tuple[float, float, float, float, float, float, float]:
    """Volume, its x, eta and zeta moments, then the waterplane's area and two x moments."""
    table, scale, sections, xs, lengths = body
    volume = moment_x = moment_eta = moment_zeta = plane = plane_x = plane_xx = 0.0
    for station in range(len(xs)):
        section, x, length = sections[station], xs[station], lengths[station]
        place = (level + slope * x + surface[station] - scale[section, 0]) * scale[section, 1]
        if not place > 0:
            continue
        row = int(min(place, LEVELS - 2))
        upper = min(place - row, 1.0) * length
        lower = length - upper
        piece = lower * table[section, row, 0] + upper * table[section, row + 1, 0]
        volume += piece
        moment_x += piece * x
        moment_eta += lower * table[section, row, 1] + upper * table[section, row + 1, 1]
        moment_zeta += lower * table[section, row, 2] + upper * table[section, row + 1, 2]
        if place < LEVELS - 1:
            gain = table[section, row + 1, 0] - table[section, row, 0]
            strip = gain * scale[section, 1] * length
            plane += strip
            plane_x += strip * x
            plane_xx += strip * x * x
    return volume, moment_x, moment_eta, moment_zeta, plane, plane_x, plane_xx


@compiled
def _newton(
    body: Body, weight: Weight, surface: Floats, level: float, slope: float
) -> tuple[float, float, float, float]:
    target, gravity_x, gravity_zeta = weight
    reach = body[3][-1] - body[3][0]
    for _ in range(_NEWTON_STEPS):
        volume, moment_x, moment_eta, moment_zeta, plane, plane_x, plane_xx = _immerse(
            body, surface, level, slope
        )
        excess = volume - target
        height = moment_zeta - volume * gravity_zeta
        trimming = moment_x - target * gravity_x + slope * height
        stiffness = plane_xx + height
        determinant = plane * stiffness - plane_x * plane_x
        if not determinant > 0 or abs(slope) > STEEPEST_TRIM:
            break
        if max(abs(excess), abs(trimming) / reach) < _TOLERANCE * target:
            return level, slope, moment_eta / volume, moment_zeta / volume
        level -= (stiffness * excess - plane_x * trimming) / determinant
        slope -= (plane * trimming - plane_x * excess) / determinant
    return math.nan, math.nan, math.nan, math.nan


@compiled
def _bracket(body: Body, weight: Weight, surface: Floats) -> tuple[float, float, float, float]:
    """Trim from even keel the way the moment pushes until it reverses, then bisect."""
    near = 0.0
    push = 1.0 if _sink(body, weight, surface, near)[1] < 0 else -1.0
    far = push * STEEPEST_TRIM / 256
    while push * _sink(body, weight, surface, far)[1] < 0:
        if abs(far) >= STEEPEST_TRIM:
            return math.nan, math.nan, math.nan, math.nan
        near, far = far, push * min(abs(far) * math.sqrt(2), STEEPEST_TRIM)
    for _ in range(_BISECTIONS):
        middle = (near + far) / 2
        if push * _sink(body, weight, surface, middle)[1] < 0:
            near = middle
        else:
            far = middle
    level = _sink(body, weight, surface, far)[0]
    volume, _, moment_eta, moment_zeta, _, _, _ = _immerse(body, surface, level, far)
    if not abs(volume - weight[0]) < 1e3 * _TOLERANCE * weight[0]:
        return math.nan, math.nan, math.nan, math.nan
    return level, far, moment_eta / volume, moment_zeta / volume


@compiled
def _sink(body: Body, weight: Weight, surface: Floats, slope: float) -> tuple[float, float]:
    """The level that floats the weight at a fixed trim, and the trimming moment there."""
    _, scale, sections, xs, _ = body
    target, gravity_x, gravity_zeta = weight
    dry, drowned = math.inf, -math.inf
    for station in range(len(xs)):
        section = sections[station]
        if scale[section, 1] > 0:
            touching = scale[section, 0] - slope * xs[station] - surface[station]
            dry = min(dry, touching)
            drowned = max(drowned, touching + LEVELS / scale[section, 1])
    level = trimming = 0.0
    for _ in range(_BISECTIONS):
        level = (dry + drowned) / 2
        volume, moment_x, _, moment_zeta, _, _, _ = _immerse(body, surface, level, slope)
        trimming = moment_x - target * gravity_x + slope * (moment_zeta - volume * gravity_zeta)
        if volume < target:
            dry = level
        else:
            drowned = level
    return level, trimming
