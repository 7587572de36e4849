"""Damaged solids of known volume: each comes out right, or is refused."""

import numpy as np
import pytest

from heelwise.core.errors import InputError
from heelwise.hull.repair.halves import with_both_sides
from heelwise.hull.shapes import Mesh, Section, Sections
from heelwise.hull.slicing import slice_hull


def mended(*parts, cut=None, stations=40):
    return slice_hull(with_both_sides(Mesh(np.concatenate(parts)), None), stations, cut)


def without(triangles, axis, value):
    return triangles[~(triangles[:, :, axis] == value).all(axis=1)]


def plate(a, b, c):
    a, b, c = np.array([a, b, c], float)
    return np.array([(a, b, c), (a, c, a + c - b)])


def quartered(triangles):
    a, b, c = triangles.transpose(1, 0, 2)
    ab, bc, ca = (a + b) / 2, (b + c) / 2, (c + a) / 2
    quarters = ((a, ab, ca), (ab, b, bc), (ca, bc, c), (ab, bc, ca))
    return np.concatenate([np.stack(quarter, axis=1) for quarter in quarters])


def volume_of(triangles):
    return np.linalg.det(triangles).sum() / 6


def round_bilged(solids, rake=0.0):
    """A hull with sheer, a transom and a sharp stem; and which faces are deck and transom."""
    angles = np.linspace(-np.pi / 2, np.pi / 2, 17)
    stations = []
    for x in np.linspace(0, 100, 26):
        half_breadth = 10 * (1 - max(0, x / 50 - 1) ** 2) * min(1, 0.7 + x / 100)
        deck, keel = 10 + 2 * (x / 50 - 1) ** 2, max(0, 4 - x / 5)
        z = keel + (deck - keel) * (1 - np.cos(angles).round(12))
        stations.append((x, np.column_stack((half_breadth * np.sin(angles).round(12), z))))
    sides = solids.tube(*stations)
    ring = np.insert(stations[0][1], 0, 0, axis=1)
    transom = np.array([(ring[0], ring[i + 1], ring[i]) for i in range(1, 16)])
    hull = np.concatenate((sides, transom))
    is_deck = np.isclose(hull[..., 2], 10 + 2 * (hull[..., 0] / 50 - 1) ** 2).all(axis=1)
    is_transom = np.arange(len(hull)) >= len(sides)
    hull[..., 0] -= rake * (hull[..., 0] == 0) * (hull[..., 2] - 4) / 8
    return hull, is_deck, is_transom


def damaged(solids, random):
    """A mesh with a random choice of harmless faults, and its true volume."""
    hull, is_deck, is_transom = round_bilged(solids, random.choice([0, 3]))
    volume = volume_of(hull)

    def sometimes():
        return random.random() < 0.4

    hull = hull[~(is_deck & sometimes()) & ~(is_transom & sometimes())]
    if sometimes():
        split = random.random(len(hull)) < 0.2
        hull = np.concatenate((hull[~split], quartered(hull[split])))
    parts = [hull]
    if sometimes():
        parts += [hull[random.random(len(hull)) < 0.1], hull[:9, [0, 1, 1]]]
    if sometimes():
        parts.append(plate((30, -6, 5), (60, -6, 5), (60, 6, 5)))
    if sometimes():
        parts.append(plate((41, -5, 3), (41, 5, 3), (41, 5, 9)))
    if sometimes():
        parts += [plate((35, y, 4), (50, y, 4), (50, 1.3 * y, 2)) for y in (-7.0, 7.0)]
    if sometimes():
        parts.append(solids.box(45, 55, -2, 2, 3, 7))
    mesh = np.concatenate(parts)
    if sometimes():
        mesh = mesh + random.uniform(-0.004, 0.004, mesh.shape)
    turned = random.random(len(mesh)) < random.choice([0, 0.1, 0.5, 1])
    mesh[turned] = mesh[turned, ::-1]
    return random.permutation(mesh), volume


@pytest.mark.parametrize("seed", range(16))
def test_any_mix_of_harmless_faults_gives_the_true_volume(solids, seed):
    mesh, volume = damaged(solids, np.random.default_rng(seed))
    assert solids.below(mended(mesh)).volume == pytest.approx(volume, rel=1e-3)


@pytest.mark.parametrize("cut", [9.0, 10.5, 12.0, 15.0])
def test_a_cut_and_a_lid_share_a_sheered_deck(solids, cut):
    hull, is_deck, is_transom = round_bilged(solids)
    whole, opened = (mended(mesh, cut=cut) for mesh in (hull, hull[~is_deck & ~is_transom]))
    assert solids.below(opened).volume == pytest.approx(solids.below(whole).volume, rel=2e-4)
    assert opened.top_was_open == (cut > 10)


@pytest.mark.parametrize("seed", range(16))
def test_a_hole_anywhere_gives_the_true_volume_or_a_refusal(solids, seed):
    random = np.random.default_rng(seed)
    mesh, volume = damaged(solids, random)
    centres = mesh.mean(axis=1)
    if random.random() < 0.5:
        centres[:, 1] = np.abs(centres[:, 1])  # the same hole on both sides
    reach = random.uniform(1, (15, 6, 5))
    mesh = mesh[np.linalg.norm((centres - random.choice(centres)) / reach, axis=1) > 1]
    try:
        outcome = solids.below(mended(mesh)).volume
    except InputError as error:
        outcome = error.cause
    assert outcome == pytest.approx(volume, rel=3e-3) or "edge at x = " in str(outcome)


@pytest.mark.parametrize(
    ("damage", "repair"),
    [
        (lambda t: t[:, ::-1], "Turned all 12 faces, which were reversed"),
        (lambda t: np.concatenate((t[:2, ::-1], t[2:])), "Turned 2 of 12 faces"),
        (lambda t: np.concatenate((t, t[:3])), "Dropped 3 doubled faces"),
        (lambda t: np.concatenate((t, t[:1, [0, 0, 1]])), "Dropped 1 degenerate face."),
        (lambda t: np.concatenate((t[1:], quartered(t[:1]))), "T-junctions"),
        (lambda t: without(t, 2, 10), "open deck"),
        (lambda t: without(t, 0, 0), "open transom at x = 0.00, y = 0.00, z = 5.00"),
        (lambda t: without(t, 0, 100), "open bow"),
        (lambda t: quartered(quartered(quartered(quartered(t))))[1:], "small hole of 2 m2"),
    ],
)
def test_each_repair_is_listed_alone(solids, damage, repair):
    hull = mended(damage(solids.box()[[1, 0, *range(2, 12)]]))
    assert solids.below(hull).volume == pytest.approx(20000)
    (listed,) = hull.repairs
    assert repair in listed
    assert hull.top_was_open == (repair == "open deck")


@pytest.mark.parametrize("cut", [None, 9.95])
@pytest.mark.parametrize(
    ("other", "extra", "extra_below_cut"),
    [
        ({}, 0, 0),
        ({"z1": 2}, 0, 0),
        ({"y0": -15, "y1": 15, "z0": 2, "z1": 4}, 2000, 2000),
        ({"x0": 100, "x1": 110}, 2000, 1990),
        ({"y0": -1, "y1": 1, "z0": -2, "z1": 1}, 400, 400),
        ({"z0": 9.9, "z1": 15}, 10000, 0),
    ],
    ids=["doubled", "shared bottom", "sponsons", "shared bulkhead", "skeg", "sunk deckhouse"],
)
def test_bodies_are_united(solids, other, extra, extra_below_cut, cut):
    volume = solids.below(mended(solids.box(), solids.box(**other), cut=cut)).volume
    assert volume == pytest.approx(19900 + extra_below_cut if cut else 20000 + extra)


def test_a_skeg_may_be_open_where_it_enters_the_hull(solids):
    skeg = without(solids.box(10, 40, -1, 1, -2, 1), 2, 1)
    hull = mended(solids.box(), skeg)
    assert solids.below(hull).volume == pytest.approx(20120)
    assert not hull.top_was_open


def test_an_inner_deck_is_not_taken_for_the_missing_top(solids):
    hull = mended(without(solids.box(), 2, 10), plate((0, -10, 6), (100, -10, 6), (100, 10, 6)))
    assert solids.below(hull).volume == pytest.approx(20000)
    assert hull.top_was_open


@pytest.mark.parametrize("deck_is_loose", [True, False])
def test_bulwarks_hold_no_buoyancy(solids, deck_is_loose):
    walls = without(solids.box(z1=11), 2, 11), plate((0, -10, 10), (100, -10, 10), (100, 10, 10))
    rail = solids.box(), without(without(solids.box(z0=10, z1=11), 2, 11), 2, 10)
    hull = mended(*(walls if deck_is_loose else rail))
    assert solids.below(hull).volume == pytest.approx(20000)
    assert not hull.top_was_open


def test_each_hull_of_a_catamaran_gets_its_own_lid(solids):
    pair = np.concatenate((solids.box(y0=6), solids.box(y1=-6)))
    assert solids.below(mended(without(without(pair, 2, 10), 0, 0))).volume == pytest.approx(8000)


def test_a_plate_between_two_hulls_encloses_only_sea(solids):
    parts = solids.box(y0=6), solids.box(y1=-6), solids.box(z0=8)
    foil = plate((20, -6, 1), (40, -6, 1), (40, 6, 1))
    assert solids.below(mended(*parts, foil)).volume == pytest.approx(8000 + 2400)


def test_a_tunnel_that_was_meshed_apart_is_still_a_tunnel(solids):
    outer, inner = solids.rectangle(-10, 10, 0, 10), solids.rectangle(-2, 2, 1, 5)
    shell = solids.tube((0, inner), (0, outer), (100, outer), (100, inner))
    bore = quartered(solids.tube((100, inner), (0, inner)))
    assert solids.below(mended(shell, bore)).volume == pytest.approx(18400)


@pytest.mark.parametrize(
    ("damage", "where"),
    [
        (lambda s: without(s.box(), 2, 0), "z = 0.00"),
        (lambda s: without(s.box(), 1, 10), "y = 10.00"),
        (lambda s: [*without(s.box(x1=40), 0, 40), *without(s.box(x0=60), 0, 60)], "x = [46]0"),
        (lambda s: [*without(s.box(x1=2), 0, 2), *without(s.box(x0=6), 0, 6)], "x = [26]"),
        (lambda s: [*without(s.box(), 2, 0), *plate((0, -10, 2), (100, -10, 2), (100, 10, 2))], ""),
        (lambda s: [*s.box(y0=6), *without(s.box(y1=-6), 2, 0)], "y = -.*z = 0.00"),
    ],
    ids=["bottom", "side", "stretch", "stretch aft", "under a tank top", "one of two hulls"],
)
def test_a_large_hole_is_refused_with_its_position(solids, damage, where):
    with pytest.raises(InputError, match=f"too large to close safely.*{where}"):
        mended(np.array(damage(solids)))


def test_faces_that_have_come_apart_are_not_taken_for_plates(solids):
    hull = round_bilged(solids)[0]
    centres = hull.mean(axis=1, keepdims=True)
    shrunk = np.where(np.abs(centres[..., :1] - 50) < 8, (hull + centres) / 2, hull)
    with pytest.raises(InputError, match="too large to close safely"):
        mended(shrunk)


@pytest.mark.parametrize("count", [1, 5, 1000])
def test_random_triangles_are_refused(count):
    with pytest.raises(InputError):
        mended(np.random.default_rng(0).uniform(-10, 10, (count, 3, 3)))


def test_overlapping_loops_of_sections_are_united(solids):
    box, skeg = solids.rectangle(-10, 10, 0, 10), solids.rectangle(-1, 1, -2, 1)
    loops = (box, skeg, box, solids.rectangle(-2, 2, 4, 5))
    hull = slice_hull(Sections((Section(0, loops), Section(100, loops))), 40)
    assert solids.below(hull).volume == pytest.approx(100 * (200 + 4 - 4))
    assert "United" in hull.repairs[0]
