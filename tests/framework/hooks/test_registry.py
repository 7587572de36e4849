"""Plugins from outside: each hook takes one, and each fault names its plugin."""

import pytest

import heelwise
from heelwise.hooks.registry import HOOKS
from ships import case_of, changed

HEAD = "import numpy as np\nfrom heelwise.plugin import *\n"
SOLVER = """
class Mine(RollSolver):
    name = "{name}"
    def solve(self, problems):
        n = len(problems)
        return {answer}

@hookimpl
def {hook}():
    return [Mine]
"""
EVERY_HOOK = '''
class Barge(HullImporter):
    name = "barge"
    suffixes = (".barge",)
    depth_m: float
    def read(self, path):
        length, half = map(float, read_text(path).split())
        loop = np.array([(-half, 0), (half, 0), (half, self.depth_m), (-half, self.depth_m)])
        return Sections((Section(0.0, (loop,)), Section(length, (loop,))))

class Narrow(Spectrum):
    name = "narrow"
    def density(self, hs_m, tz_s, frequency_rad_s):
        middle = 2 * np.pi / tz_s
        bell = np.exp(-(((frequency_rad_s - middle) / (0.05 * middle)) ** 2) / 2)
        return hs_m**2 / 16 * bell / (0.05 * middle * np.sqrt(2 * np.pi))

class Two(Climate):
    name = "two"
    def scatter_table(self):
        return ScatterTable(np.array([1.0, 8.0]), np.array([8.0]), "tz", np.array([[3], [1]]))

class Fixed(DampingModel):
    name = "fixed"
    def damping(self, floating, speed_m_s):
        return Damping(alpha_per_s=0.0123, warnings=("Only a guess.",))

class ByHeight(RollSolver):
    """Five degrees a metre."""
    name = "by-height"
    def solve(self, problems):
        roll = np.radians(5 * problems.levers.wave_height_m[problems.wave])
        return RollResponses(roll, np.full(len(problems), Outcome.STEADY))

class Fins(RollDevice):
    name = "fins"
    def damping(self, floating, speed_m_s):
        return Damping(alpha_per_s=0.01 * speed_m_s)

class Stiff(Criterion):
    name = "acme"
    least_gm_m: float = 1.0
    @clause("gm", "Part 3")
    def gm(self, context):
        return Check.at_least(context.floating.gm_m, self.least_gm_m, "m")

heelwise_hull_importers = hookimpl(lambda: [Barge])
heelwise_spectra = hookimpl(lambda: [Narrow])
heelwise_climates = hookimpl(lambda: [Two])
heelwise_damping_models = hookimpl(lambda: [Fixed])
heelwise_roll_solvers = hookimpl(lambda: [ByHeight])
heelwise_roll_devices = hookimpl(lambda: [Fins])
heelwise_criteria = hookimpl(lambda: [Stiff])
'''


@pytest.fixture
def plugin_file(tmp_path):
    def plugin_file(code):
        (tmp_path / "mine.py").write_text(HEAD + code)
        return tmp_path / "mine.py"

    return plugin_file


def solver(answer="None", name="mine", hook="heelwise_roll_solvers"):
    return SOLVER.format(answer=answer, name=name, hook=hook)


def test_one_file_replaces_every_part(plugin_file, tmp_path):
    (tmp_path / "hull.barge").write_text("100 10")
    case = changed(
        case_of(tmp_path / "hull.barge"),
        hull={"file": tmp_path / "hull.barge", "depth_m": 16},
        models={"spectrum": "narrow", "climate": "two", "damping": "fixed", "solver": "by-height"},
        devices=[{"name": "fins"}],
        criteria={"acme": {"least_gm_m": 2.0}},
    )
    only = ["acme", "sgisc.parametric-roll.c2"]
    result = heelwise.assess(case, only, plugins=[plugin_file(EVERY_HOOK)])
    (condition,) = result.conditions
    c2 = condition.check("sgisc.parametric-roll.c2")
    assert condition.hydrostatics.volume_m3 == pytest.approx(16000)
    assert c2.value == pytest.approx(0.25)
    assert c2.values["alpha_per_s_at_rest"] == 0.0123
    assert condition.warnings == ("Only a guess.",)
    assert (condition.check("acme.gm").status, condition.check("acme.gm").limit) == ("fail", 2.0)
    assert result.provenance.criteria[-1].changed == {"least_gm_m": 1.0}
    assert result.provenance.models["device 1"].name == "fins"
    assert "mine.py" in [each.file for each in result.provenance.inputs]


def test_a_plugin_does_not_outlive_its_call(plugin_file):
    assert "mine" in [
        p.name for p in heelwise.list_plugins(plugins=[plugin_file(solver())]).providers
    ]
    assert "mine" not in [provider.name for provider in heelwise.list_plugins().providers]


@pytest.mark.parametrize(
    ("code", "fault"),
    [
        ("import no_such_module", "failed to load at line 3: ModuleNotFoundError"),
        ("def (", "SyntaxError"),
        ("raise SystemExit", "failed to load"),
        ("", "implements no hook"),
        (solver(hook="heelwise_roll_solver"), "Did you mean 'heelwise_roll_solvers'"),
        (solver(name="time-domain"), "the plugin 'heelwise-solvers' has taken"),
        (solver(name=""), "with no name"),
        (solver(hook="heelwise_spectra"), "Return subclasses of Spectrum"),
        (solver().replace("@hookimpl", ""), "Add @hookimpl"),
        (solver().replace("[Mine]", "[Mine()]"), "Return subclasses of RollSolver"),
        (solver().replace("[Mine]", "Mine"), "Return a list"),
        (solver().replace("[Mine]", "[Yours]"), "raised NameError"),
        (solver().replace("def solve", "def slove"), "without the method solve"),
        (solver().replace("solvers()", "solvers(case)"), "take no arguments"),
        (EVERY_HOOK.replace('@clause("gm", "Part 3")', ""), "with no check"),
        (
            EVERY_HOOK.replace('"acme"', '"sgisc"').replace('"gm"', '"parametric-roll.l1"'),
            "an id in use",
        ),
    ],
)
def test_a_faulty_plugin_is_refused_by_name(plugin_file, code, fault):
    with pytest.raises(heelwise.PluginError, match=r"mine\.py") as refusal:
        heelwise.list_plugins(plugins=[plugin_file(code)])
    assert fault in str(refusal.value)


@pytest.mark.parametrize(
    "answer",
    [
        "RollResponses(np.full(n, np.nan), np.zeros(n, int))",
        "RollResponses(np.full(n, -1.0), np.zeros(n, int))",
        "RollResponses(np.zeros(n - 1), np.zeros(n - 1, int))",
        "RollResponses(np.zeros(n), np.full(n, 9))",
        "np.zeros(n)",
        "1 / 0",
    ],
)
def test_a_faulty_solver_is_an_error_never_a_pass(plugin_file, box_hull, answer):
    case = case_of(box_hull, models={"solver": "mine"})
    result = heelwise.assess(
        case, ["sgisc.parametric-roll.c2"], plugins=[plugin_file(solver(answer))]
    )
    (check,) = result.conditions[0].checks
    assert check.status == "error"
    assert "The solver 'mine'" in check.reason


def test_a_capsize_counts_as_sixty_degrees_whatever_the_amplitude(plugin_file, box_hull):
    plugins = [plugin_file(solver("RollResponses(np.zeros(n), np.full(n, Outcome.CAPSIZED))"))]
    case = case_of(box_hull, models={"solver": "mine"})
    result = heelwise.assess(case, ["sgisc.parametric-roll.c2"], plugins=plugins)
    assert result.conditions[0].checks[0].value == pytest.approx(1)


def test_an_installed_plugin_that_fails_to_import_is_named(tmp_path, monkeypatch):
    metadata = tmp_path / "acme_rules-1.0.dist-info"
    metadata.mkdir()
    (metadata / "METADATA").write_text("Metadata-Version: 2.1\nName: acme-rules\nVersion: 1.0\n")
    (metadata / "entry_points.txt").write_text("[heelwise]\nacme = acme_is_missing\n")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(heelwise.PluginError, match=r"'acme' .* uninstall the package acme-rules"):
        heelwise.list_plugins()


def test_every_hook_is_tried_here():
    assert [hook for hook in HOOKS if f"{hook} = " not in EVERY_HOOK] == []
