"""The tables against identities that hold in the catalogs, and against ISO 286."""

import math
from collections import Counter

import pytest
from isofits import isotol

from shaftmate.knowledge import catalog, records

CATALOG = catalog()
PRODUCTS = CATALOG.rows(records.Product)


def products_of(family):
    return [product for product in PRODUCTS if product.family == family]


def test_every_model_and_product_is_there():
    assert Counter(model.family for model in CATALOG.models.values()) == {
        "AL": 8, "ALS": 25, "HELI-CAL": 19, "SFH": 12, "SFU": 12,
    }  # fmt: skip
    assert Counter((product.family, product.hub) for product in PRODUCTS) == {
        ("AL", "key"): 8,
        ("ALS", "key"): 25,
        ("ALS", "clamp"): 19,
        ("HELI-CAL", "key"): 10,
        ("HELI-CAL", "clamp"): 9,
        ("SFH", "key"): 12,
        ("SFH", "friction"): 8,
        ("SFU", "key"): 12,
    }


@pytest.mark.parametrize(("family", "ratio"), [("AL", 3), ("ALS", 2), ("HELI-CAL", 2)])
def test_maximum_torque_is_a_multiple_of_the_rated(family, ratio):
    for model in CATALOG.families[family].models:
        assert model.max_torque_nm == pytest.approx(ratio * model.rated_torque_nm), model.model


@pytest.mark.parametrize(
    ("family", "hub", "middle"), [("AL", "L1", "L2"), ("ALS", "L1", "E"), ("SFU", "LF", "LS")]
)
def test_length_is_two_hubs_and_the_middle(family, hub, middle):
    for product in products_of(family):
        size = product.dimensions
        assert size["L"] == pytest.approx(2 * size[hub] + size[middle]), product.model


def test_sfh_length_adds_up():
    for product in products_of("SFH"):
        size = product.dimensions
        hubs = 2 * (size["LF"] + (size["C"] if product.hub == "friction" else 0))
        middle = size["LS"] + 2 * size["S"] if "LS" in size else size["S"]
        assert size["L"] == pytest.approx(hubs + middle), (product.model, product.hub)


def test_inertia_is_near_that_of_a_solid_cylinder():
    for product in PRODUCTS:
        cylinder = product.mass_kg * (product.outer_diameter_mm / 1000) ** 2 / 8
        assert 0.5 < product.inertia_kgm2 / cylinder < 2, (product.model, product.hub)


def test_als_axial_limits_match_the_printed_total_lengths():
    tight = {"014": (22, 22.6), "020": (30, 30.8), "030": (35, 36), "040": (66, 67.2), "055": (78, 79.4)}
    tight |= {"065": (90, 91.5), "080": (114, 115.8), "095": (125.5, 128), "105": (139.1, 142)}
    loose = tight | {"030": (34.8, 36), "040": (65.5, 67.2), "055": (77.8, 79.4), "065": (89.4, 91.5)}
    loose |= {"080": (113.1, 115.8)}
    for model in CATALOG.families["ALS"].models:
        length = model.products["key"].length_mm
        printed = (loose if model.variant == "B" else tight)[model.size[4:]]
        assert (length + model.axial_min_mm, length + model.axial_max_mm) == pytest.approx(printed)


def test_an_als_element_fills_the_room_between_the_hubs():
    for model in CATALOG.families["ALS"].models:
        size = model.products["key"].dimensions
        assert model.spares[0].dimensions["F"] == pytest.approx(size["E"] - 2 * size["S"], abs=0.21)


def test_holding_torque_rises_with_the_bore_and_stays_within_the_rating():
    for product in (product for product in PRODUCTS if product.hub != "key" and product.family != "HELI-CAL"):
        model = CATALOG.models[product.model]
        top = model.max_torque_nm or model.rated_torque_nm
        holding = [bores[0].holding_torque_nm or top for bores in product.bores.values()]
        assert holding == sorted(holding), product.model
        assert holding[-1] <= top, product.model


def test_a_double_disc_is_half_as_stiff_and_moves_twice_as_far():
    for family in ("SFH", "SFU"):
        models = CATALOG.families[family].models
        for single, double in zip(models[::2], models[1::2], strict=True):
            assert double.rated_torque_nm == single.rated_torque_nm
            assert double.torsional_stiffness_nm_per_rad == single.torsional_stiffness_nm_per_rad / 2
            assert double.axial_stiffness_n_per_mm == single.axial_stiffness_n_per_mm / 2
            assert (double.axial_min_mm, double.axial_max_mm) == (
                2 * single.axial_min_mm,
                2 * single.axial_max_mm,
            )


def test_sfh_offset_follows_from_the_standard_spacer():
    for model in (model for model in CATALOG.families["SFH"].models if model.variant == "G"):
        size = model.products["key"].dimensions
        assert 0 <= math.tan(math.radians(1)) * (size["LS"] + size["S"]) - model.parallel_mm < 0.1


def iso(size, fit):
    upper, lower = isotol("hole", size, fit, "both")
    return pytest.approx((upper / 1000, lower / 1000))


def test_bore_tolerances_are_iso_286_fits():
    keyed = [b for b in CATALOG.rows(records.Bore) if b.hole_table in ("standard", "ALS-014")]
    assert {bore.family for bore in keyed} == {"AL", "ALS", "SFH", "SFU"}
    for bore in keyed:
        diameter, tolerance = bore.diameter_mm, (bore.upper_mm, bore.lower_mm)
        if diameter == 3:  # isofits starts above 3 mm.
            assert tolerance == (0.014, 0)
        elif bore.standard == "motor":
            assert tolerance == iso(diameter, "G7" if diameter <= 28 else "F7"), (bore.family, bore.code)
        else:
            assert tolerance == iso(diameter, "H8" if diameter <= 10 else "H7"), (bore.family, bore.code)


def test_keyway_tolerances_are_iso_286_fits():
    """IT9 and the deviations E and P, by width, from ISO 286-2."""
    bands = [(3, 25, 14, -6), (6, 30, 20, -12), (10, 36, 25, -15), (18, 43, 32, -18), (30, 52, 40, -22)]
    bands.append((50, 62, 50, -26))
    for bore in (bore for bore in CATALOG.rows(records.Bore) if bore.keyway_width_mm):
        _, it9, e, p = next(band for band in bands if bore.keyway_width_mm <= band[0])
        fits = {"old_jis": (e + it9, e), "h9": (it9, 0), "motor": (it9, 0), "js9": (it9 / 2, -it9 / 2)}
        expected = (fits | {"p9": (p, p - it9)})[bore.standard]
        assert (bore.width_upper_mm * 1000, bore.width_lower_mm * 1000) == pytest.approx(expected), bore.code


def test_the_families_agree_on_each_keyway_but_for_one_marked_screw():
    seen = {}
    for bore in (bore for bore in CATALOG.rows(records.Bore) if bore.keyway_width_mm):
        standard = "old" if bore.standard == "old_jis" else "new"
        screw = "M4" if "set_screw" in bore.marks else bore.set_screw
        figures = (bore.keyway_width_mm, bore.keyway_height_mm, screw)
        assert seen.setdefault((standard, bore.diameter_mm), figures) == figures, (bore.family, bore.code)


def test_easy_table_torques_follow_from_power_and_speed():
    for row in CATALOG.rows(records.EasyRow):
        if row.driver == "servo":
            assert row.torque_nm == pytest.approx(9550 * row.power_kw / row.speed_rpm, rel=0.025)
        elif "torque_nm" not in row.marks:
            speed = 120 * row.frequency_hz / row.poles
            assert row.torque_nm == pytest.approx(9740 * row.power_kw / speed, rel=0.035, abs=0.06)


def test_every_row_names_its_table_and_every_reason_is_used():
    rows = CATALOG.rows(records.Row)
    assert all(len(row.source) > 5 for row in rows)
    used = {(row.family, reason) for row in rows for reason in row.marks.values()}
    assert used == {(reason.family, reason.reason) for reason in CATALOG.rows(records.Reason)}
