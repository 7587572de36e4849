"""Run with pytest, once the package is installed."""

from pathlib import Path

import pytest
from heelwise_yard_format import FrameList

import heelwise
from heelwise.testing import check_hull_importer

COASTER = Path(__file__).parents[1] / "sample" / "coaster.frames"
# 50 m long, with a V of 2 m under wall sides 10 m apart.
PRISM = """FRAMELIST
SPACING 500
FRAME 10 0 0 5000 2000 5000 6000
FRAME 60 0 0 5000 2000 5000 6000
FRAME 110 0 0 5000 2000 5000 6000
END
"""


@pytest.fixture
def prism(tmp_path):
    path = tmp_path / "prism.frames"
    path.write_text(PRISM)
    return path


def test_it_conforms(prism):
    check_hull_importer(FrameList, COASTER)
    check_hull_importer(FrameList, prism, draught_m=4, volume_m3=50 * 10 * (2 / 2 + 2))


def test_the_option_places_the_aft_perpendicular(prism):
    assert FrameList(aft_perpendicular_frame=10).read(prism).origin == (5000, 0, 0)


@pytest.mark.parametrize(
    ("sound", "faulty", "message"),
    [
        ("END", "", "line 5: .*cut short"),
        ("SPACING 500", "SPACING 0", "line 2, column 2: .*not positive"),
        ("FRAME 60 0 0", "FRAME 60 0 O", "line 4, column 4: 'O' is not a number"),
        ("FRAME 60 0 0", "FRAME 60 0", "line 4: .*whole points"),
        ("FRAME 60", "FARME 60", "line 4, column 1: FRAME is expected"),
    ],
)
def test_a_fault_is_placed(prism, sound, faulty, message):
    prism.write_text(PRISM.replace(sound, faulty))
    with pytest.raises(heelwise.InputError, match=message):
        FrameList().read(prism)
