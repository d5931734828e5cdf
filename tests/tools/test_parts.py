"""Bores, order codes and tightening torques, spot-checked against the catalogs."""

import pytest
from support.selecting import codes

from shaftmate.tools import build_order_code, lookup_bore, parse_order_code, tightening_torque


@pytest.mark.parametrize(
    ("model", "asked", "expected"),
    [
        ("ALS-055-R", {"diameter_mm": 24, "keyway": "h9"}, ("24H", 0.021, 0, 8, 27.3, "M6", None)),
        ("ALS-065-Y", {"diameter_mm": 38, "keyway": "motor"}, ("38N", 0.05, 0.025, 10, 41.3, "M8", None)),
        ("ALS-055-Y", {"diameter_mm": 28, "hub": "clamp"}, ("28B", None, None, None, None, None, 70)),
        ("ALS-014-R", {"diameter_mm": 6, "hub": "key"}, ("6", 0.018, 0, None, None, "M3", None)),
        ("AL-035", {"diameter_mm": 5}, ("5", 0.05, 0, None, None, "M3", None)),
        ("AL-110", {"diameter_mm": 40, "keyway": "old_jis"}, ("40", 0.025, 0, 10, 43.5, "M8", None)),
        ("AL-070", {"diameter_mm": 10, "keyway": "h9"}, ("10", 0.022, 0, None, None, "M4", None)),
        ("SFU-070SS", {"diameter_mm": 8, "keyway": "h9"}, ("8H", 0.022, 0, 3, 9.4, "M4", None)),
        ("SFU-070SS", {"diameter_mm": 18, "keyway": "js9"}, ("18J", 0.018, 0, 6, 20.8, "M5", None)),
        ("SFH-260S", {"diameter_mm": 115, "keyway": "old_jis"}, ("115", 0.035, 0, 32, 125, "M12", None)),
        ("SFH-210G", {"diameter_mm": 60, "hub": "friction"}, ("60KK", None, None, None, None, None, 2850)),
        ("3042M", {"diameter_mm": 2}, ("2", 0.025, 0, None, None, "M1.6", None)),
    ],
)
def test_a_bore(model, asked, expected):
    (bore,) = lookup_bore(model, **asked).bores
    keyway = (bore.keyway_width_mm, bore.keyway_height_mm)
    tolerance = (bore.tolerance_upper_mm, bore.tolerance_lower_mm)
    assert (bore.code, *tolerance, *keyway, bore.set_screw, bore.torque_limit_nm) == expected


def test_listing_bores():
    assert [bore.code for bore in lookup_bore("AL-035").bores] == ["4", "5", "6", "7", "8"]
    assert [bore.code for bore in lookup_bore("AL-090", keyway="motor").bores] == ["14N", "19N", "24N", "28N"]
    assert [bore.code for bore in lookup_bore("ALS-055-R-28B-19H").bores] == ["28B", "19H"]
    assert lookup_bore("SFH-170S", hub="friction").bores[-1].code == "80KK"


def test_a_bore_that_is_not_standard_or_out_of_range():
    odd = lookup_bore("ALS-055-R", diameter_mm=25.4)
    assert (odd.status, odd.bores, odd.nearest_mm) == ("consult", [], [25, 28])
    large = lookup_bore("AL-050", diameter_mm=40)
    assert (large.status, large.nearest_mm, large.sizes) == ("no_fit", [16], ["AL-110"])
    assert lookup_bore("AL-050", diameter_mm=100).sizes == ["SFH-220S", "SFH-220G", "SFH-260S", "SFH-260G"]
    assert lookup_bore("AL-110", diameter_mm=30, keyway="motor").status == "consult"
    assert lookup_bore("AL-110", keyway="js9").status == "no_fit"
    assert lookup_bore("ALS-095-R", hub="clamp").status == "no_fit"


def test_a_doubtful_or_inferred_value_says_so():
    assert "bore_3" in codes(lookup_bore("ALS-014-R", diameter_mm=3).warnings)
    assert "iso_fit" in codes(lookup_bore("ALS-055-R", diameter_mm=24).warnings)
    assert "screw_17h" in codes(tightening_torque("SFU-070SS", diameter_mm=17, keyway="h9").warnings)


def shafts(motor, machine, **more):
    return {"driver_shaft_mm": motor, "driven_shaft_mm": machine, **more}


@pytest.mark.parametrize(
    ("model", "asked", "code"),
    [
        ("AL-050", shafts(14, 12, driver="induction"), "AL-050 12H-14N"),
        ("AL-050", shafts(14, 10), "AL-050 10-14H"),
        ("AL-050", {}, "AL-050"),
        ("AL-090", {"part": "element"}, "L-090"),
        ("ALS-055-R", shafts(24, 24, driver="induction"), "ALS-055-R-24H-24N"),
        ("ALS-055-R", shafts(24, 24, keyway="js9", driven_keyway="old_jis"), "ALS-055-R-24-24J"),
        ("ALS-055-R", shafts(28, 24, hub="clamp"), "ALS-055-R-24B-28B"),
        ("ALS-055-R", shafts(19, 28, driven_hub="clamp"), "ALS-055-R-28B-19H"),
        ("ALS-055-R-24N-28H", {"part": "element"}, "ALS-055-R-EL"),
        ("ALS-055-R-24N-28H", {"hub": "clamp"}, "ALS-055-R-24B-28B"),
        ("SFH-150S", shafts(42, 38, hub="friction"), "SFH-150S-38KK-42KK"),
        ("SFH-150G", shafts(38, 38, spacer_mm=500), "SFH-150G-38H-38H LS=500"),
        ("SFH-150G", shafts(38, 38, spacer_mm=70), "SFH-150G-38H-38H"),
        ("SFH-150G", {"spacer_mm": 300}, "SFH-150G LS=300"),
        ("SFU-080SS", shafts(30, 25), "SFU-080SS-25H-30H-200N"),
        ("SFU-080SS", shafts(24, 24, keyway="motor", driven_keyway="p9"), "SFU-080SS-24P-24N-200N"),
        ("DSCR-100", shafts(8, 10), "DSCR-100-10-8"),
    ],
)
def test_building_a_code(model, asked, code):
    result = build_order_code(model, **asked)
    assert (result.status, result.order_code) == ("ok", code)


@pytest.mark.parametrize(
    ("model", "asked", "status"),
    [
        ("ALS-055-R", shafts(25.4, 24), "consult"),
        ("ALS-055-R", shafts(30, 24), "no_fit"),
        ("ALS-055-R", shafts(24, None), "needs_input"),
        ("ALS-055-R", {"hub": "clamp"}, "needs_input"),
        ("ALS-055", shafts(24, 24), "needs_input"),
        ("ALS-055-R", shafts(24, 24, spacer_mm=100), "no_fit"),
        ("AL-050", shafts(12, 12, keyway="js9"), "no_fit"),
        ("SFU-080SS", {}, "needs_input"),
        ("SFU-080SS", {"part": "element"}, "consult"),
        ("DSR-100", {"part": "element"}, "no_fit"),
        ("DSR-100", shafts(5, 8), "consult"),
        ("SFH-150S", shafts(38, 38, driven_hub="friction"), "consult"),
        ("SFH-150G", shafts(38, 38, spacer_mm=1000), "consult"),
        ("SFH-150G", {"spacer_mm": 60}, "consult"),
    ],
)
def test_no_code_unless_ok(model, asked, status):
    result = build_order_code(model, **asked)
    assert (result.status, result.order_code) == (status, None)
    assert result.reason


def test_an_odd_bore_offers_the_pilot_code():
    assert build_order_code("AL-070", **shafts(12.7, 14)).pilot_code == "AL-070"


@pytest.mark.parametrize(
    ("written", "canonical", "rewritten"),
    [
        ("als 55 r 24n 28h", "ALS-055-R-24N-28H", False),
        ("ＡＬＳ－０４０－Ｂ－１４Ｂ－１６Ｂ", "ALS-040-B-14B-16B", False),
        ("STARFLEX ALS-055-R-28H-24N", "ALS-055-R-24N-28H", True),
        ("AL-050-12H-14N", "AL-050 12H-14N", False),
        ("SFU-080SS-25H-30H", "SFU-080SS-25H-30H-200N", True),
        ("sfh150g-38h-38h ls 500", "SFH-150G-38H-38H LS=500", False),
        ("3005M-6.35-10", "3005M-10-6.35", True),
        ("l-090", "L-090", False),
        ("ALS-055-Y-EL", "ALS-055-Y-EL", False),
    ],
)
def test_parsing_a_code(written, canonical, rewritten):
    result = parse_order_code(written)
    assert (result.order_code, "code_rewritten" in codes(result.warnings)) == (canonical, rewritten)


def test_every_part_of_a_code_is_explained():
    parts = parse_order_code("SFU-080SS-25H-30-200N").parts
    assert [part.text for part in parts] == ["SFU-080", "SS", "25H", "30", "200N"]
    assert "8 mm wide (new JIS H9)" in parts[2].meaning
    assert "7 mm wide (old JIS)" in parts[3].meaning
    assert "not a bore" in parts[4].meaning


@pytest.mark.parametrize(
    ("code", "status"),
    [
        ("ALS-055-R-24N-30H", "no_fit"),
        ("ALS-095-R-24B-28B", "no_fit"),
        ("ALS-055-R-23H-28H", "consult"),
        ("ALS-055-R-25N-25N", "consult"),
        ("ALS-055-R-10H-12H", "consult"),
        ("ALS-055-24N-28H", "needs_input"),
        ("ALS-055-R-24P-28H", "invalid"),
        ("ALS-055-R-24N", "invalid"),
        ("ALS-014-B", "invalid"),
        ("SFU-080SS-25H-30H-300N", "invalid"),
    ],
)
def test_a_code_that_cannot_be_ordered(code, status):
    result = parse_order_code(code)
    assert (result.status, result.order_code) == (status, None)


@pytest.mark.parametrize(
    ("model", "asked", "expected"),
    [
        ("AL-110", {"diameter_mm": 32}, [("set_screw", "M8", 14.2)]),
        ("ALS-065-R", {"diameter_mm": 32}, [("set_screw", "M8", 14.5), ("clamp_bolt", "M8", 30)]),
        ("AL-075", {"diameter_mm": 22}, [("set_screw", "M6", 6), ("set_screw", "M5", 3.6)]),
        ("AL-075 14H-22", {}, [("set_screw", "M4", 1.7), ("set_screw", "M6", 6)]),
        ("AL-035", {}, [("set_screw", "M3", 0.7)]),
        ("ALS-055-R-24B-28B", {}, [("clamp_bolt", "M6", 14)]),
        ("ALS-030-Y", {"hub": "clamp", "diameter_mm": 12.7}, [("clamp_bolt", "M3", 1.5)]),
        ("3042M", {}, [("set_screw", "M1.6", None), ("set_screw", "M2", 0.09)]),
        ("3082M", {"diameter_mm": 3}, [("set_screw", "M2", 0.09)]),
        ("DSCR-200", {}, [("clamp_bolt", "M6", 11.7)]),
        ("SFH-190S", {"hub": "friction"}, [("reamer_bolt", "M12", 118), ("pressure_bolt", "M10", 68)]),
        ("SFU-100DS", {"diameter_mm": 30}, [("set_screw", "M6", None), ("assembling_bolt", "M8", 34)]),
    ],
)
def test_tightening_torques(model, asked, expected):
    result = tightening_torque(model, **asked)
    assert result.status == "ok"
    assert sorted((each.kind, each.size, each.torque_nm) for each in result.fasteners) == sorted(expected)
    assert ("no_screw_torque" in codes(result.warnings)) == any(torque is None for *_, torque in expected)


def test_a_set_screw_is_not_guessed_for_an_odd_bore():
    assert (
        tightening_torque("AL-070", diameter_mm=12.7).status,
        tightening_torque("AL-070", diameter_mm=40).status,
    ) == ("consult", "no_fit")
