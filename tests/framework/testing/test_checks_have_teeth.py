"""Each conformance check refuses a provider with one slip in it, and says what to mend."""

import runpy
from dataclasses import replace

import numpy as np
import pytest

from heelwise import testing
from heelwise.plugin import Bound, Check, Criterion, RollResponses, Zone, clause, zone
from heelwise.tasks.new_plugin.task import write_plugin
from heelwise_plugins.solvers.time_domain import TimeDomain

CHECKS = {
    "spectrum": testing.check_spectrum,
    "climate": testing.check_climate,
    "damping": testing.check_damping_model,
    "device": testing.check_roll_device,
    "irregular-solver": testing.check_roll_solver,
    "criterion": testing.check_criterion,
    "hull-format": testing.check_hull_importer,
}
GZ = "        gz_m = float("
NO_HULL = "        if not context.has_hull:\n            return Check.passed('No hull.')\n"
# What is replaced in the kind's template, by what, and what the check must then say.
SLIPS = {
    "spectrum": [
        ("hs_m**2 / 16", "hs_m**2 / 8", r"Hs\^2/16"),
        ("math.tau / tz_s", "math.tau / (1.4 * tz_s)", "zero-crossing period"),
        ("return hs_m", "return np.nan * hs_m", "NaN"),
        ("return hs_m", "return (1 + 0.01 / len(x)) * hs_m", "which other frequencies"),
        ("return hs_m", "return np.random.uniform(1, 1.001) * hs_m", "asked again"),
        ('name = "mine"', 'name = "jonswap"', "has taken"),
        ("default=6.0, ", "", r"Give the check Sea\(...\)"),
        ('"""A Bretschneider', '# """', "no docstring"),
    ],
    "climate": [
        ("hs_m[met],", "100 * hs_m[met],", "no sea has"),
        ("np.array(TZ_S)", "np.array(TZ_S) / 4", "would break"),
        ("dtype=float)[met]", "dtype=float)[1:]", "shape"),
        ("dtype=float)[met]", "dtype=float) * np.random.rand(5)", "asked again"),
    ],
    "damping": [
        ("floating.roll_frequency_rad_s", "floating.roll_inertia_kg_m2", "critical damping"),
        ("share * floating.roll_frequency_rad_s, beta=self.beta", "0", "no damping"),
        ("self.share_at_rest +", "1 / speed_m_s +", "ZeroDivisionError"),
        ("share * floating", "math.nan * floating", "finite"),
    ],
    "device": [
        (" / (2 * floating.roll_inertia_kg_m2)", "", "critical damping"),
        ("def damping(", "def dampening(", "does nothing"),
        ("= 12.0", "= 1200.0", "a case that it fits"),
    ],
    "irregular-solver": [
        ("default_rng(problem.seed)", "default_rng()", "asked again"),
        ("default_rng(problem.seed)", "default_rng(1)", "independent waves"),
        ("math.sqrt(2 * variance_m2", "math.sqrt(4 * variance_m2", "effective wave"),
        ("(slope_now - lever)", "(slope_now / 2 - lever)", "linear ship"),
        ("gz(wave_now_m, heel)", "gz(0.0, heel)", "onset of parametric roll"),
    ],
    "criterion": [
        ("at_least(gz_m,", "at_least(math.nan,", "nan"),
        ("math.radians(30)", "30", "ends in an error in 'mine.gz'"),
        ("        height_m =", f"{NO_HULL}        height_m =", "once its hull is left out"),
        ("return Check.at_least(gz_m,", "return Check(status='pass') or (gz_m,", "nor a reason"),
        (GZ, f"        import random\n{GZ}random.random() + ", "asked again"),
        (GZ, f"        math.sqrt(context.floating.gm_m)\n{GZ}", "negative GM"),
        (
            'self.least_gz_m, "m")',
            '9.0, "m").model_copy(update={"status": "pass"})',
            "against the limit",
        ),
    ],
    "hull-format": [
        ('InputError("it stops', 'ValueError("it stops', "cut off at 31%, which needs InputError"),
        ('half=True, units="m"', 'half=True, units="ft"', "volume"),
        ("== [HEADING]", "!= [None]", "recognises an empty file"),
        ("== [HEADING]", "== [None]", "not chosen"),
        ("[:, 1:]", "", "shaped"),
        ('(".mine",)', '(".MINE",)', "lower case"),
        ('(".mine",)', '[".mine"]', "Give a tuple"),
        ("suffixes =", "# suffixes =", "suffixes None"),
    ],
}
QUICKER = {"default=40, ge=20": "default=20", "default=400": "default=150"}


@pytest.mark.parametrize(
    ("kind", "sound", "slip", "told"),
    [pytest.param(kind, *each, id=f"{kind}: {each[2]}") for kind in SLIPS for each in SLIPS[kind]],
)
def test_a_slip_is_found(kind, sound, slip, told, tmp_path):
    package = write_plugin(tmp_path, kind, "mine")
    module = package / "heelwise_mine.py"
    code = module.read_text()
    assert code.count(sound) == 1
    for slow, quick in QUICKER.items():
        code = code.replace(slow, quick)
    module.write_text(code.replace(sound, slip))
    (hook,) = (v for k, v in runpy.run_path(str(module)).items() if k.startswith("heelwise_"))
    more = {"case": testing.box_barge()} if kind in ("criterion", "damping", "device") else {}
    if kind == "hull-format":
        more = {"sample": package / "tests" / "box.mine", "draught_m": 1, "volume_m3": 320}
    with pytest.raises(AssertionError, match=told):
        CHECKS[kind](*hook(), **more)


def scaled(name, factor):
    return lambda solve, posed: solve(replace(posed, **{name: factor * getattr(posed, name)}))


def answered(change):
    def slip(solve, problems):
        found = solve(problems)
        return RollResponses(change(found.amplitude_rad), found.outcome)

    return slip


@pytest.mark.parametrize(
    ("slip", "told"),
    [
        (answered(np.sort), "order of the problems"),
        (answered(np.zeros_like), "0.0 degrees in parametric roll"),
        (answered(np.degrees), "where theory gives"),
        (answered(lambda amplitude: amplitude * np.nan), "NaN"),
        (answered(lambda amplitude: amplitude[1:]), "shaped"),
        (answered(lambda amplitude: amplitude + 0 * amplitude.max()), "empty batch"),
        (scaled("alpha_per_s", 0.5), "below the onset"),
        (scaled("gamma_s", 2), "cubic damping"),
        (scaled("beta", 0), "quadratic damping"),
        (scaled("excitation_rad_s2", 0), "synchronous roll"),
        (scaled("devices", 0), "tuned tank"),
    ],
)
def test_a_slip_in_regular_waves_is_found(slip, told):
    """On the compiled solver, which is far quicker than the template's."""

    class Slipping(TimeDomain):
        """Sound but for one slip."""

        name = "slipping"

        def solve(self, problems):
            return slip(super().solve, problems)

    with pytest.raises(AssertionError, match=told):
        testing.check_roll_solver(Slipping)


def test_a_rule_that_bounds_kg_cannot_pass_a_ship_of_unknown_gm():
    class Lenient(Criterion):
        """Passes whatever it is given."""

        name = "lenient"

        @clause("all")
        def anything(self, context):
            return Check.passed("Nothing was found wrong.")

    with pytest.raises(AssertionError, match="hull and GM are unknown"):
        testing.check_criterion(Lenient, testing.box_barge())


def test_a_zone_must_broadcast():
    class Fast(Criterion):
        """Looks at the first speed alone."""

        name = "fast"

        @zone("speed")
        def speed(self, context, sailing):
            return Zone(Bound.above("the speed", sailing.speed_kn[0], 10))

    with pytest.raises(AssertionError, match="broadcast"):
        testing.check_criterion(Fast, testing.box_barge())


def test_a_provider_of_another_kind_is_refused():
    with pytest.raises(AssertionError, match="is not a spectrum"):
        testing.check_spectrum(Criterion)
