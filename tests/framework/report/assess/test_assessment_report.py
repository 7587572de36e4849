"""An assessment in the terminal, in CSV and in a real browser."""

import csv
import io
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.text import Text
from rich.console import Console, Group

import heelwise
from browser import chromium
from heelwise.plugin import Check, Criterion, Curve, LinePlot, Table, clause, hookimpl
from heelwise.report.assess import files as assessment_files
from heelwise.report.assess.tables import labelled, parts_of
from heelwise.report.assess.terminal import show_assessment
from ships import BOX, case_of, changed

MARKUP = '</style><script>document.title=7</script><b id="made">{{ 7 }}[/b]'
NAMES = ["<script>", "=1+1", "$x_1$", "日本丸", MARKUP]


class Measure(Criterion):
    """A measure."""

    name = "help.mode"
    limits_loading = False
    slow = clause("slow")(lambda self, context: Check.passed("Keep under 9 knots."))
    area = clause("area")(lambda self, context: Check.not_applicable("There is no area."))


class Mode(Criterion):
    """A failure mode."""

    name = "acme.mode"
    passes_on = "any"

    @clause("l1", "Acme 1.1")
    def first(self, context):
        """Level 1: GM."""
        wide = {f"heel_{each}_deg": [each + 0.125, 12345.6] for each in range(30)}
        tables = [Table("Wide", wide), Table("Long", {"row": range(200)}), Table("No", {"a": []})]
        tables.append(Table("Narrow", {"x_m": range(7000, 7037)}))
        check = Check.at_least(0.1, 0.15, "m", "GM is too small.")
        return check.showing({"mean_gm_m": 0.1}, tables)

    @clause("l2")
    def second(self, context):
        """Level 2: roll."""
        return Check.at_most(10, 25, "deg", "The roll is slight.")


class Outside(Criterion):
    """For others."""

    name = "acme.outside"
    a = clause("a")(lambda self, context: Check.not_applicable("Only for yachts."))
    b = clause("b")(lambda self, context: Check.not_applicable("Only for yachts."))


class Echo(Criterion):
    """<i>Echo</i>."""

    name = "acme.echo"

    @clause("name", "<u>1</u>")
    def echo(self, context):
        """<i>Title</i>."""
        text = context.condition.name
        curves = [Curve(text, [0, 1], [0, 1])]
        plot = LinePlot(title=text, x_label=text, y_label=text, curves=curves)
        table = Table(text, {text: [text]})
        return Check.at_most(2, 1, text, text).showing({text: text}, [table], [plot])

    again = clause("again")(lambda self, context: self.echo(context))


@hookimpl
def heelwise_criteria():
    return [Measure, Mode, Outside, Echo]


def assessed(hull, ship, conditions, only=("help", "acme")):
    case = changed(
        case_of(hull, {**BOX, "name": ship, "roll_limit_deg": 20}),
        conditions=[{"name": name, "draught_m": 8.0, "kg_m": 7.0} for name in conditions],
        openings=[{"name": ship, "x_m": 12.3456, "y_m": 9, "z_m": 15}],
    )
    return heelwise.assess(case, only, plugins=[sys.modules[__name__]])


def printed(result, details=False):
    console = Console(width=80, file=io.StringIO())
    console.print(Group(*show_assessment(result, details)))
    return console.file.getvalue()


@pytest.fixture(scope="module")
def result(box_hull):
    return assessed(box_hull, MARKUP, NAMES)


@pytest.fixture(scope="module")
def drawn():
    """The texts of each figure that was drawn."""
    return []


@pytest.fixture(scope="module")
def files(result, drawn):
    def png_of(figure, draw=assessment_files.png_of):
        png = draw(figure)
        drawn.append([(each.get_text(), each.get_parse_math()) for each in figure.findobj(Text)])
        return png

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(assessment_files, "png_of", png_of)
        return assessment_files.files_of(result)


@pytest.fixture(scope="module")
def page(files, tmp_path_factory):
    """The report alone in a folder. It must ask for nothing more and log no fault."""
    file, requests, faults = tmp_path_factory.mktemp("report") / "report.html", [], []
    file.write_text(files["report.html"], encoding="utf-8")
    with chromium() as browser:
        tab = browser.new_context(offline=True).new_page()
        tab.on("request", lambda request: requests.append(request.url))
        tab.on("console", lambda message: faults.append(message.text))
        tab.goto(file.as_uri())
        yield tab
    assert (requests, faults) == ([file.as_uri()], [])


def test_all_text_stays_text_in_the_page(page):
    assert page.inner_text("h1") == MARKUP
    assert page.title().startswith(MARKUP)
    assert page.locator("script, #made, i, u").count() == 0
    assert page.locator(".verdicts thead a").all_inner_texts() == NAMES
    for number, name in enumerate(NAMES, 1):
        echo = page.locator(f"#condition-{number} article", has_text="acme.echo.name").first
        for part in ("dt", "dd", "caption", "th", "td", ".finding p:last-child"):
            assert echo.locator(part).inner_text() == name
    assert page.evaluate("[...document.images].map(each => each.naturalWidth)") == [810] * 5


def test_each_verdict_has_a_word_a_shape_and_a_link_to_its_checks(page):
    cells = page.locator(".verdicts").first.locator("tbody td:nth-child(2) a")
    texts = [" ".join(text.split()) for text in cells.all_inner_texts()]
    assert texts == ["✓ Pass Level 2", "○ Not applicable", "✗ Fail", "✓ Pass"]
    checks = page.inner_text(cells.first.get_attribute("href"))
    for text in ("Acme 1.1", "Value 0.1 m", "Limit ≥ 0.15 m", "Margin -0.05 m", "Mean GM"):
        assert text in checks
    assert page.evaluate("[...document.links].every(a => document.getElementById(a.hash.slice(1)))")


def test_the_basis_is_given(page, result):
    basis = page.inner_text(".basis")
    hashes = [each.sha256 for each in result.provenance.inputs]
    for text in ("20 in place of 25", "12.3456", "box.obj", "windage", "not an approval", *hashes):
        assert text in basis


def test_on_paper_nothing_is_cut_off_and_long_tables_are_left_to_their_files(page, files):
    page.emulate_media(media="print")
    page.set_viewport_size({"width": round((210 - 28) / 25.4 * 96), "height": 1000})
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    shown = page.inner_text("#condition-1")
    assert all(f"Heel {each}\n" in shown for each in range(30))
    assert all(shown.count(str(each)) == 1 for each in range(7000, 7037))
    assert "\n199" not in shown
    file = page.locator("summary code").first.inner_text()
    assert files[file].split()[1:] == [str(row) for row in range(200)]


def test_the_csv_has_every_check_and_runs_no_formula(files):
    rows = list(csv.DictReader(io.StringIO(files["checks.csv"].removeprefix("\ufeff"))))
    assert len(rows) == 8 * len(NAMES)
    assert {row["ship"] for row in rows} == {MARKUP}
    echoes = [row for row in rows if row["check"] == "acme.echo.name"]
    for column in ("condition", "reason", "unit"):
        assert [row[column] for row in echoes] == ["<script>", "'=1+1", *NAMES[2:]]
    first = rows[0]
    assert (first["check"], first["status"], first["verdict"]) == ("acme.mode.l1", "fail", "pass")
    assert float(first["margin"]) == 0.1 - 0.15


def test_a_plot_is_drawn_once_with_its_text_as_text(files, drawn):
    assert len(drawn) == sum(name.startswith("plots/") for name in files) == len(NAMES)
    for name, texts in zip(NAMES[:4], drawn, strict=False):
        assert texts.count((name, False)) == 4


def test_the_terminal_gives_what_calls_for_action_and_folds_the_rest(box_hull):
    result = assessed(box_hull, "Box", ["one"])
    brief, full = printed(result), printed(result, details=True)
    assert "GM is too small." in brief
    assert "Keep under 9 knots." in brief
    assert "not-applicable acme.outside: Only for yachts." in brief
    assert "The roll is slight." not in brief
    assert "The roll is slight." in full
    assert full.count("12346") >= 30
    assert "…" not in brief + full
    assert [line.split() for line in brief.splitlines()[-4:]] == [
        ["acme.mode", "pass", "(l2)"],
        ["acme.outside", "n/a"],
        ["acme.echo", "fail"],
        ["help.mode", "pass"],
    ]


@pytest.mark.parametrize(
    ("name", "label", "unit"),
    [
        ("mean_gm_m", "Mean GM", "m"),
        ("greatest_kg_m", "Greatest KG", "m"),
        ("water_density_kg_m3", "Water density", "kg/m³"),
        ("area_m_rad", "Area", "m·rad"),
        ("encounter_frequency_rad_s", "Encounter frequency", "rad/s"),
        ("alpha_per_s_at_rest", "Alpha at rest", "1/s"),
        ("gm_at_crest_m", "GM at crest", "m"),
        ("x_m", "x", "m"),
        ("k_t", "k_t", ""),
        ("s", "s", ""),
        ("r_pr", "R_PR", ""),
        ("0.01 L", "0.01 L", ""),
    ],
)
def test_names_become_labels_with_units(name, label, unit):
    assert labelled(name) == (label, unit)


@given(st.lists(st.floats(-1e9, 1e9), min_size=1, max_size=40))
def test_the_parts_of_a_table_fit_and_lose_no_column(row):
    parts = parts_of({f"C{index}": [value] for index, value in enumerate(row)}, 40, 2)
    assert all(sum(each.width + 2 for each in part) <= 42 for part in parts)
    labels = [parts[0][0].label, *(each.label for part in parts for each in part[1:])]
    assert labels == [f"C{index}" for index in range(len(row))]
