"""The JSON Schema accepts what Heelwise reads, and marks what it would refuse."""

import json
import tomllib
from pathlib import Path

import pytest
from jsonschema import Draft7Validator

import heelwise
from built_in import only_built_in_plugins
from heelwise.tasks.schema import case_schema

COPY = Path(__file__).parents[3] / "docs/case.schema.json"
EXAMPLES = sorted((Path(heelwise.__file__).parent / "examples").glob("*.toml"))
LEAST = {
    "ship": {"name": "a", "lpp_m": 100, "breadth_m": 20, "depth_m": 16, "service_speed_kn": 15},
    "conditions": [{"name": "b", "draught_m": 8, "gm_m": 1}],
}
PLUGIN = '''
from collections.abc import Callable
from heelwise.plugin import DampingModel, hookimpl

class Base(DampingModel):
    share: float
    """Of critical damping."""

class Flat(Base):
    """The same at any speed."""

    name = "flat"
    most: float = float("inf")
    shape: Callable[[float], float] = abs

Flat.__abstractmethods__ = frozenset()

@hookimpl
def heelwise_damping_models():
    return [Flat]
'''


@pytest.fixture(scope="module", autouse=True)
def _no_other_plugins():
    with only_built_in_plugins():
        yield


@pytest.fixture(scope="module")
def schema():
    return case_schema()


def faults(schema, case):
    return [each.message for each in Draft7Validator(schema).iter_errors(case)]


def test_the_copy_in_the_manual_is_current(run, schema):
    Draft7Validator.check_schema(schema)
    assert run("schema").json == schema
    assert json.loads(COPY.read_text("utf-8")) == schema, f"Run: heelwise schema > {COPY}"


def test_the_examples_validate(schema):
    assert [faults(schema, tomllib.loads(each.read_text("utf-8"))) for each in EXAMPLES] == [[], []]


def test_the_real_ships_validate(schema, shared):
    cases = [tomllib.loads(each.read_text("utf-8")) for each in shared.glob("cases/*.toml")]
    assert [faults(schema, each) for each in cases] == [[], [], []]


@pytest.mark.parametrize(
    ("template", "right", "wrong"),
    [
        ("[{}]", "numerics", "numeric"),
        ("numerics.{} = 100", "stations", "station"),
        ("numerics.stations = {}", "100", "10"),
        ("hull = {{ file = 'a', {} = 174 }}", "length_m", "lenght_m"),
        ("hull = {{ file = 'a', format = '{}' }}", "stl", "slt"),
        ("hull = {{ file = 'a', format = '{}', length_m = 174 }}", "offsets", "stl"),
        ("hull = {{ file = 'a', origin = [0, 0, {}] }}", "0", "'keel'"),
        ("models.spectrum = '{}'", "jonswap", "johnswap"),
        ("models.spectrum = {{ name = 'jonswap', {} = 2 }}", "gamma", "gama"),
        ("models.spectrum = {{ name = '{}', gamma = 2 }}", "jonswap", "bretschneider"),
        ("models.climate = {}", "{ name = 'scatter-table', file = 'a' }", "'scatter-table'"),
        ("models.solver = '{}'", "averaging", "irregular"),
        ("areas = [{{ name = 'a', climate = '{}' }}]", "iacs-rec34-2022", "jonswap"),
        ("criteria.'{}'.c2_limit = 0.02", "sgisc.parametric-roll", "sgisc.parametric"),
        ("criteria.'sgisc.parametric-roll'.{} = 0.02", "c2_limit", "c3_limit"),
        ("devices = [{}]", "", "{ name = 'u-tube' }"),
    ],
)
def test_a_slip_does_not_validate(schema, template, right, wrong):
    assert faults(schema, LEAST | tomllib.loads(template.format(right))) == []
    assert faults(schema, LEAST | tomllib.loads(template.format(wrong))) != []


def test_every_key_of_the_case_is_described(schema):
    own = [
        each for name, each in schema["definitions"].items() if name in vars(heelwise.case.schema)
    ]
    assert len(own) > 10
    keys = [each for table in (schema, *own) for each in table["properties"].items()]
    assert [key for key, each in keys if "description" not in each] == []


def test_a_plugin_adds_its_options(run, schema, tmp_path):
    (tmp_path / "flat.py").write_text(PLUGIN)
    extended = run("schema", "--plugin", tmp_path / "flat.py").json
    case = LEAST | {"models": {"damping": {"name": "flat", "share": 0.05}}}
    assert faults(extended, case) == []
    assert faults(schema, case) != []
    assert "Of critical damping." in json.dumps(extended["definitions"]["damping"])
