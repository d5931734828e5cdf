"""The vocabulary is data, so its mistakes are caught here and not by a type checker."""

import pint
import pytest

from shaftmate.agent.conversation import State
from shaftmate.agent.reading import Context, read, read_quantities
from shaftmate.agent.routing import signals_of
from shaftmate.agent.vocabulary import CUE_FILES, phrases, table
from shaftmate.tools import TOOLS

CATEGORIES = {name: values for file in CUE_FILES for name, values in table(file)["cues"].items()}


def test_choices_are_written_out():
    assert sorted({" ".join(each.split()) for each in phrases("a [b] (c|d (e|f))\ng")}) == [
        *("a b c", "a b d e", "a b d f", "a c", "a d e", "a d f", "g")
    ]


@pytest.mark.parametrize("category", CATEGORIES)
def test_no_phrase_has_two_meanings_in_one_category(category):
    meanings = {}
    for value, listing in CATEGORIES[category].items():
        for phrase in phrases(listing):
            assert meanings.setdefault(tuple(phrase.split()), value) == value, phrase


def test_every_role_side_limit_and_kind_of_talk_is_defined():
    roles, wording = table("roles"), table("wording")
    assert set(CATEGORIES["role"]) - {"none"} <= set(roles["roles"])
    assert set(CATEGORIES["side"]) - {"none"} == set(roles["sides"])
    assert set(CATEGORIES["limit"]) - {"none"} == set(wording["limits"])
    assert set(CATEGORIES["talk"]) - {"none"} <= set(wording["talk"])


def test_routes_name_only_tools_and_signals_that_exist():
    routes = table("routes")
    state = State(task="select_coupling", part="AL-090", asked="driver_shaft_mm")
    structural = {
        signal
        for text in ("ALS-055-R-24N-28H or AL-090 with 24 and 28 mm", "spare spider, STARFLEX")
        for signal in signals_of(read(text), state)
    }
    known = {*structural, *routes["signals"], *CATEGORIES, "described", "asked.model", "label.N·m"}
    known |= {f"{category}.{value}" for category, values in CATEGORIES.items() for value in values}
    known |= {f"{prefix}.{group}" for prefix in ("gives", "knows") for group in routes["groups"]}
    known |= {f"{prefix}.{tool}" for prefix in ("last", "task") for tool in TOOLS}
    conditions = [condition for _, condition in routes["rules"]]
    conditions += [condition for each in routes["signals"].values() for condition in each]
    used = {signal.lstrip("-") for condition in conditions for signal in condition.replace("|", " ").split()}
    assert used - known == set()
    assert {tool for tool, _ in routes["rules"]} == {*TOOLS, "none", "last", "task"}


@pytest.mark.parametrize(
    "field", [name for name, entry in table("wording")["questions"].items() if "choices" in entry]
)
def test_every_choice_reads_back_as_its_field(field):
    for choice in table("wording")["questions"][field]["choices"]:
        message = choice if isinstance(choice, str) else choice[1]
        assert field in read(message, Context({"ratio": 10}, asked=field)).values, message


@pytest.fixture(scope="module")
def registry():
    return pint.UnitRegistry()


@pytest.mark.parametrize(
    ("written", "pint_unit", "tool_unit"),
    [
        ("W", "W", "kW"),
        ("MW", "MW", "kW"),
        ("hp", "hp", "kW"),
        ("PS", "metric_horsepower", "kW"),
        ("kNm", "kN*m", "N*m"),
        ("N·cm", "N*cm", "N*m"),
        ("mNm", "mN*m", "N*m"),
        ("kgf·m", "kgf*m", "N*m"),
        ("kgf·cm", "kgf*cm", "N*m"),
        ("gf·cm", "gf*cm", "N*m"),
        ("oz-in", "ozf*inch", "N*m"),
        ("in-lb", "lbf*inch", "N*m"),
        ("ft-lb", "lbf*ft", "N*m"),
        ("rad/s", "rad/s", "rpm"),
        ("rps", "rps", "rpm"),
        ("inch", "inch", "mm"),
        ("thou", "thou", "mm"),
        ("cm", "cm", "mm"),
        ("µm", "um", "mm"),
        ("°F", "degF", "degC"),
        ("arcmin", "arcmin", "degree"),
        ("mrad", "mrad", "degree"),
        ("kg·cm²", "kg*cm**2", "kg*m**2"),
        ("g·cm²", "g*cm**2", "kg*m**2"),
        ("lb·in²", "lb*inch**2", "kg*m**2"),
        ("lb·ft²", "lb*ft**2", "kg*m**2"),
        ("oz·in²", "oz*inch**2", "kg*m**2"),
        ("lb·in·s²", "lbf*inch*s**2", "kg*m**2"),
        ("Nm/deg", "N*m/degree", "N*m/rad"),
        ("lbs", "lb", "kg"),
    ],
)
def test_conversions_agree_with_pint(registry, written, pint_unit, tool_unit):
    (measure,) = read_quantities(f"7 {written}")
    assert measure.value == pytest.approx(registry.Quantity(7, pint_unit).to(tool_unit).magnitude, rel=1e-6)
