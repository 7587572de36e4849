"""The bridge page in a real browser."""

import math
import re

import numpy as np
import pytest

import heelwise
from browser import chromium
from ferry import ferry
from heelwise.report.bridge.files import page_of
from heelwise.tasks.bridge.task import bridge
from ships import changed

AWKWARD = '</script><b id="made">=1+1 & {{ 7 }} 日本丸<!--'


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def tab(browser):
    return browser.new_context(offline=True).new_page()


@pytest.fixture
def show(tab, tmp_path):
    """Opens a page, which must ask for nothing more and log no fault."""
    file, requests, faults = tmp_path / "bridge.html", [], []
    listeners = {
        "request": lambda request: requests.append(request.url),
        "pageerror": lambda error: faults.append(error),
        "console": lambda message: faults.append(message.text),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)

    def show(html):
        file.write_text(html, encoding="utf-8")
        tab.set_viewport_size({"width": 1280, "height": 900})
        tab.emulate_media(media="screen")
        tab.goto(file.as_uri())
        tab.wait_for_selector("#verdict:not([aria-busy])")
        return tab

    yield show
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert [url for url in requests if not url.startswith("blob:")] == [file.as_uri()]
    assert faults == []


@pytest.fixture(scope="module")
def of_ferry():
    return page_of(bridge(ferry(gm_m=1.5, roll_period_s=14.0), [5], [9]))


@pytest.fixture(scope="module")
def with_hull(container_ship):
    return bridge(heelwise.load_case(container_ship), [3, 7], [12, 14], condition="full load")


def enter(page, waves_from, speed, course):
    """The kind of verdict, and its words."""
    return page.evaluate(
        """(values) => {
          ["from", "speed", "course"].forEach((id, index) => (byId(id).value = values[index]));
          byId("course").dispatchEvent(new Event("input", { bubbles: true }));
          return [byId("verdict").className, byId("verdict").innerText];
        }""",
        [str(each) for each in (waves_from, speed, course)],
    )


def ways_shown(page):
    return re.findall(r"(\d+) kn, course ([\d.]+)°\s+(.*)", page.inner_text("#ways"))


def test_the_ministrys_example_by_keyboard_alone(show, of_ferry):
    page = show(of_ferry)
    assert "No verdict" in page.inner_text("#verdict")
    page.focus("#period")
    for value in ("010", "20", "220"):
        page.keyboard.press("Tab")
        page.keyboard.type(value)
    page.keyboard.press("Enter")
    verdict = page.inner_text("#verdict")
    assert "DANGER" in verdict
    assert "Successive high waves" in verdict
    assert "Surf-riding and broaching" not in verdict
    assert "zones only" in verdict
    assert "GM 1.50 m, roll period 14.0 s. Zones only" in page.inner_text("header")


def test_the_page_shows_the_tables_of_the_chosen_sea(show, with_hull):
    page, (condition,) = show(page_of(with_hull)), with_hull.conditions
    random, kinds = np.random.default_rng(1), set()
    for hs, period in np.ndindex(2, 2):
        page.select_option("#hs", index=hs)
        page.select_option("#period", index=period)
        for speed, column, waves_from in random.integers(0, (26, 180, 360), (3, 3)):
            kind, words = enter(page, waves_from, speed, (waves_from - 2 * column) % 360)
            cell = hs, period, speed, column
            inside = [each for each in condition.hazards if each.state.unpacked()[cell]]
            lines = page.locator("#verdict li").all_inner_texts()
            named = [line.removeprefix("Caution: ") for line in lines]
            assert sorted(named) == sorted(each.title for each in inside)
            assert (kind == "danger") == any(not each.caution for each in inside)
            roll_deg = condition.roll_deg.unpacked()[cell]
            assert (f"roll of {roll_deg}°" if roll_deg else "no parametric roll") in words
            kinds.add(kind)
    assert kinds >= {"danger", "clear"}


@pytest.mark.parametrize("entries", [(300, 8, 100), (3.5, 11.3, 171)])
def test_every_way_out_is_out_and_turns_the_way_it_says(show, with_hull, entries):
    page = show(page_of(with_hull))
    assert enter(page, *entries)[0] == "danger"
    ways = ways_shown(page)
    assert len(ways) >= 2
    assert page.locator("#chart .way").count() == len(ways)
    for speed, course, change in ways:
        assert enter(page, entries[0], speed, course)[0] in ("clear", "caution")
        turn = re.search(r"([\d.]+)° to (port|starboard)", change)
        turn_deg = float(turn[1]) * (1 if turn[2] == "starboard" else -1) if turn else 0
        assert (entries[2] + turn_deg) % 360 == pytest.approx(float(course))


def test_between_grid_points_the_worst_neighbour_counts(show, of_ferry):
    # Dead astern, surf-riding starts at 1.8 sqrt(120) = 19.7 kn. The stern sector ends at 135.
    page = show(of_ferry)
    assert "broaching" not in enter(page, 180, 19, 0)[1]
    assert "broaching" in enter(page, 180, "19,1", 0)[1]
    assert "crest" not in enter(page, 134, 5, 0)[1]
    assert "crest" in enter(page, 134, 5, 359.9)[1]
    assert enter(page, 0, 5, 0.5)[0] == enter(page, 360, 5, 359.5)[0] == enter(page, 0, 5, 360)[0]


def test_the_ship_and_the_zones_are_turned_to_the_compass(show, of_ferry):
    page = show(of_ferry)
    enter(page, 270, 12, 90)
    assert page.get_attribute("#ship", "transform") == "translate(150.0,-0.0) rotate(90)"
    covers = """([x, y]) => document.querySelector('[data-hazard="circ1228.crest-stability"] path')
        .isPointInFill(new DOMPoint(x, y))"""
    for course, inside in ((51, True), (129, True), (39, False), (141, False), (271, False)):
        place = [155 * math.sin(math.radians(course)), -155 * math.cos(math.radians(course))]
        assert page.evaluate(covers, place) == inside


def test_a_bad_entry_is_never_safe(show, of_ferry):
    page = show(of_ferry)
    assert enter(page, 0, 20, 0)[0] == "clear"
    bad = [(0, speed, 0) for speed in ("", " ", "-1", "24.1", "1e1", "NaN", "0x10", "1.2.3", "5 m")]
    for entries in [*bad, ("", 20, 0), (361, 20, 0), (0, 20, ""), (0, 20, "NE")]:
        kind, words = enter(page, *entries)
        assert (kind, "No verdict" in words) == ("unknown", True)
        assert page.locator("#ship").count() == 0
        assert page.is_hidden("#ways")


def test_what_was_not_computed_is_never_safe(show):
    case = changed(ferry(), conditions=[{"name": "no GM", "draught_m": 5.0, "kg_m": 8.0}])
    page = show(page_of(bridge(case, [5], [9])))
    kind, words = enter(page, 0, 20, 0)
    assert kind == "unknown"
    assert "Not computed: Synchronous roll" in words
    assert "Not fully computed" in page.text_content("#chart")
    assert "roll_period_s" in page.inner_text(".warnings")
    assert enter(page, 180, 20, 0)[0] == "danger"
    assert ways_shown(page) == []


def test_damaged_data_gives_no_verdict(show, of_ferry):
    page = show(of_ferry.replace('"zlib_base64": "eJ', '"zlib_base64": "AA', 1))
    assert "cannot read its data" in enter(page, 0, 20, 0)[1]


def test_users_text_stays_text_and_conditions_switch(show):
    loads = [{"name": name, "draught_m": 5.0, "gm_m": gm} for name, gm in (("a", 1), (AWKWARD, -1))]
    case = changed(ferry(), ship={**ferry().ship.model_dump(), "name": AWKWARD}, conditions=loads)
    page = show(page_of(bridge(case, [5], [9])))
    assert page.inner_text("h1") == AWKWARD
    assert page.locator("#made").count() == 0
    assert enter(page, 0, 20, 0)[0] == "clear"
    page.select_option("#condition", label=AWKWARD)
    assert "DANGER" in page.inner_text("#verdict")
    assert "GM -1.00 m" in page.inner_text("header")
    assert "GM 1.00 m" not in page.inner_text("header")


def test_night_phone_and_paper(show, of_ferry):
    page = show(of_ferry)
    enter(page, 180, 20, 0)
    background = "getComputedStyle(document.body).backgroundColor"
    page.press("#night", "Space")
    assert page.evaluate(background) == "rgb(0, 0, 0)"
    for width in (320, 768, 1024):
        page.set_viewport_size({"width": width, "height": 700})
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.emulate_media(media="print")
    assert page.evaluate(background) == "rgb(255, 255, 255)"
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) == 1
