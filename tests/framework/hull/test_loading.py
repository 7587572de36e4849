import tomllib
from pathlib import Path

import numpy as np
import pytest

from heelwise.case.schema import HullFile, Ship
from heelwise.core.errors import InputError, PluginError
from heelwise.hull.importer import HullImporter
from heelwise.hull.loading import load_hull
from heelwise.hull.reading.choosing import choose_importer
from heelwise.hull.shapes import Mesh, Section, Sections
from heelwise_hull_formats import heelwise_hull_importers

IMPORTERS = {importer.name: importer for importer in heelwise_hull_importers()}
SHIP = Ship(name="Barge", lpp_m=100, breadth_m=20, depth_m=10, service_speed_kn=10)
AXES = [sign + axis for axis in "xyz" for sign in "+-"]


def load(shape, ship=SHIP, **keys):
    class Yard(HullImporter):
        name = "yard"
        suffixes = (".py",)

        def read(self, path):
            if isinstance(shape, Exception):
                raise shape
            return Mesh(shape) if isinstance(shape, np.ndarray) else shape

    hull_file = HullFile(file=__file__, **keys)
    return load_hull(hull_file, choose_importer(hull_file, {"yard": Yard}), 160, ship)


@pytest.fixture
def barge(solids):
    """Flared sides and a fine bow, so that it has an up and a forward."""
    full = np.array([(-6, 0), (6, 0), (10, 10), (-10, 10)])
    return solids.loft((0, full), (80, full), (100, [(0, 0), (0, 0), (4, 10), (-4, 10)]))


@pytest.mark.parametrize(
    ("name", "draught", "volume"),
    [("dtmb5415", 6.15, 8386), ("kcs", 10.8, 52002), ("dtc", 14.5, 173398)],
)
def test_real_ships(shared, solids, name, draught, volume):
    case = tomllib.loads((shared / "cases" / f"{name}.toml").read_text())
    hull_file = HullFile(**case["hull"] | {"file": shared / "cases" / case["hull"]["file"]})
    hull = load_hull(hull_file, choose_importer(hull_file, IMPORTERS), 160, Ship(**case["ship"]))
    assert solids.below(hull, draught).volume == pytest.approx(volume, rel=2e-4)
    assert hull.warnings == ()


@pytest.mark.parametrize(("bow", "up"), [(b, u) for b in AXES for u in AXES if b[1] != u[1]])
def test_any_axes_give_the_same_hull(solids, bow, up):
    forward, upward = (int(a[0] + "1") * np.eye(3)["xyz".index(a[1])] for a in (bow, up))
    # A small house to port would show a mirrored frame.
    shape = np.concatenate((solids.box(), solids.box(0, 2, 5, 6, 10, 11)))
    in_file = 1000 * shape @ [forward, np.cross(upward, forward), upward] + (7, 8, 9)
    found = solids.below(load(in_file, bow=bow, up=up, units="mm", origin=(7, 8, 9)))
    assert (found.volume, found.x, found.y) == pytest.approx((20002, 1000002 / 20002, 11 / 20002))


def test_sections_are_placed_too(solids):
    low, high = (solids.rectangle(0, 1000, -top, 0) for top in (1000, 1500))
    stations = [(-5000, low), (2000, low), (2000, high), (5000, high)]
    shape = Sections(tuple(Section(x, (loop,)) for x, loop in stations), half=True, units="cm")
    found = solids.below(load(shape, bow="-x", up="-z", origin=(5000, 0, 0)))
    assert (found.volume, found.x) == pytest.approx((23000, (1e6 + 3000 * 15) / 23000))
    with pytest.raises(InputError, match="says it is in cm"):
        load(shape, units="mm")
    with pytest.raises(InputError, match="lie across x"):
        load(shape, bow="+y")


@pytest.mark.parametrize(
    ("change", "remedy"),
    [
        (lambda t: t * 1000, 'units = "mm"'),
        (lambda t: t / 0.3048, 'units = "ft"'),
        (lambda t: t / 31.6, r"scale = 31\.6 "),
        (lambda t: t * (1, 3, 1), "No scale fits"),
        (lambda t: t[..., [1, 0, 2]], r'bow = "\+y"'),
        (lambda t: t[..., [0, 2, 1]], r'up = "\+y"'),
        (lambda t: 1000 * t[..., [2, 1, 0]], r'bow = "\+z".*up = "\+x".*units = "mm"'),
        (lambda t: t * (-1, 1, 1), 'bow = "-x"'),
        (lambda t: t * (1, 1, -1), 'up = "-z"'),
        (
            lambda t: t * (1, 1, -1) + (0, 0, 10),
            r'upside down.*up = "-z" and origin = \[0, 0, 10\]',
        ),
        (lambda t: t - (50, 0, 0), r"origin = \[-50, 0, 0\]"),
        (lambda t: t + np.array([0, 10, 0]), r"origin = \[0, 10, 0\]"),
        (lambda t: t - (0, 0.2, 0), r"starboard.*origin = \[0, -0.2, 0\]"),
        (lambda t: t - (0, 0, 4), r"origin = \[0, 0, -4\]"),
        (lambda t: t + np.array([0, 0, 4]), r"origin = \[0, 0, 4\]"),
    ],
)
def test_a_misfit_is_refused_with_the_keys_to_set(barge, change, remedy):
    with pytest.raises(InputError, match=remedy) as refusal:
        load(change(barge))
    assert refusal.value.file == Path(__file__)


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        (lambda t: t * (1, 1, 1.3), "cut_at_m = 10"),
        (lambda t: t * (1, 1, 0.8), "below depth_m"),
        (lambda t: t * (1, 0.95, 1), "19 m wide"),
        (lambda t: t - (0, 0, 0.3), "0.3 m below the baseline"),
        (lambda t: t - (0, 0.01, 0), "starboard"),
        (lambda t: t - (4, 0, 0), "short of one"),
        (lambda t: t * (-1, 1, 1) + (100, 0, 0), "face aft"),
    ],
)
def test_a_doubt_is_a_warning(barge, change, warning):
    assert load(barge).warnings == ()
    (found,) = load(change(barge)).warnings
    assert warning in found


def test_a_baseline_under_the_dome_is_a_warning(solids):
    shape = np.concatenate((solids.box(z0=2), solids.box(90, 100, -1, 1, 0, 2)))
    assert "2 m above the baseline" in load(shape).warnings[0]


@pytest.mark.parametrize("ship", [SHIP, None])
@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("capped", [True, False])
def test_half_a_hull_is_mirrored(solids, ship, side, capped):
    half = solids.box(y0=0) * (1, side, 1)
    hull = load(half if capped else half[half[..., 1].any(axis=1)], ship)
    assert solids.below(hull).volume == pytest.approx(20000)
    assert f"Mirrored the {'port' if side > 0 else 'starboard'} half" in hull.repairs[0]


def test_half_a_hull_in_millimetres_is_told_its_unit(solids):
    with pytest.raises(InputError, match='units = "mm"'):
        load(1000 * solids.box(y0=0))


def test_one_sided_sections_are_mirrored(solids):
    side = np.array([(0, 0), (6, 0), (10, 10), (0, 10)])
    hull = load(Sections((Section(0, (side,)), Section(100, (side,)))))
    assert solids.below(hull).volume == pytest.approx(16000)
    assert "Mirrored" in hull.repairs[0]


@pytest.mark.parametrize("ship", [SHIP, None])
@pytest.mark.parametrize("shift", [5, 8])
def test_a_single_demihull_is_not_a_half(barge, ship, shift):
    with pytest.raises(InputError):
        load(barge * (1, 0.5, 1) + (0, shift, 0), ship)


def test_too_many_triangles_are_refused_before_they_are_looked_at():
    with pytest.raises(InputError, match="10,000,001 triangles"):
        load(np.broadcast_to(np.float32("nan"), (10_000_001, 3, 3)))


def test_a_hull_that_ends_at_the_waterline_lacks_topsides(solids):
    assert load(solids.box(z1=6), SHIP.model_copy(update={"full_draught_m": 6.0})).lacks_topsides


@pytest.mark.parametrize(
    ("keys", "name"),
    [
        ({"file": "A.STL"}, "stl"),
        ({"file": "a.v2.Obj.GZ"}, "obj"),
        ({"file": "a.stl", "format": "Offsets", "half": True}, "offsets"),
    ],
)
def test_choosing_the_importer(keys, name):
    assert choose_importer(HullFile(**keys), IMPORTERS).name == name


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"format": "ofsets"}, "hull.format.*Did you mean 'offsets'"),
        ({"scael": 2}, "case.toml, hull.scael.*Did you mean 'scale'"),
        ({"haf": True}, "Did you mean 'half'"),
        ({"half": "perhaps"}, "hull.half"),
        ({"file": __file__}, "no hull format.*obj, .*stl"),
        ({"file": __file__, "fromat": "stl"}, "Did you mean 'format'"),
        ({}, "a.csv: there is no such file"),
    ],
)
def test_bad_keys(keys, message):
    hull_file = HullFile(**{"file": "a.csv"} | keys)
    with pytest.raises(InputError, match=message):
        load_hull(hull_file, choose_importer(hull_file, IMPORTERS, Path("case.toml")), 160)


@pytest.mark.parametrize(
    ("shape", "error"),
    [
        (KeyError("oops"), PluginError),
        (None, PluginError),
        (np.ones((4, 3)), PluginError),
        (Mesh("text"), PluginError),
        (Mesh(np.ones((4, 3, 3)), units="furlong"), PluginError),
        (Sections((1, 2)), PluginError),
        (Sections((Section(0, (np.ones((4, 3)),)),)), PluginError),
        (np.full((4, 3, 3), np.nan), InputError),
        (Sections((Section(np.inf, (np.ones((4, 2)),)),)), InputError),
        (np.empty((0, 3, 3)), InputError),
        (Sections(()), InputError),
    ],
)
def test_a_faulty_importer_is_named(shape, error):
    with pytest.raises(error, match="'yard'"):
        load(shape)
