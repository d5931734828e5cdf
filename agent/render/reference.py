"""The answers that quote the catalog: specs, comparisons, lists, frequencies and notes."""

from collections.abc import Iterator
from typing import Any

from shaftmate.agent.render.parts import fastener_line
from shaftmate.agent.render.remarks import Result, bullets
from shaftmate.agent.render.values import describe, escape, label
from shaftmate.tools.results import Result as BareResult
from shaftmate.tools.wording import exact, listed

NOTES_IN_FULL = 2
_RATINGS = (
    "rated_torque_nm", "max_torque_nm", "max_speed_rpm", "outer_diameter_mm", "length_mm", "max_bore_mm",
    "parallel_mm", "angular_deg", "torsional_stiffness_nm_per_rad", "inertia_kgm2", "mass_kg",
)  # fmt: skip
_BACKLASH = {"yes": "yes", "none": "none", "preloaded": "none at a low torque, until the element wears"}


def specs(result: Result, args: dict[str, Any]) -> Iterator[str]:
    if result["overview"]:
        yield from _overview(result["overview"])
    if not result["specs"]:
        return
    first = result["specs"][0]
    yield f"**{first['model']}**: {first['description']}."
    yield bullets(_model_lines(first))
    for each in result["specs"]:
        yield f"With {each['hub']} hubs:"
        yield bullets(_hub_lines(each))


def _overview(overview: Result) -> Iterator[str]:
    yield f"**{overview['name']}**. {overview['summary']}"
    if overview["choose_when"]:
        yield f"When to choose it: {overview['choose_when']}"
    lines = [f"{label(name).capitalize()}: {_span(name, *ends)}" for name, ends in overview["ranges"].items()]
    if overview["models"]:
        lines.append(f"Models: {', '.join(overview['models'])}")
    yield bullets(lines)


def _span(field: str, low: float, high: float) -> str:
    return describe(field, high) if low == high else f"{exact(low)} to {describe(field, high)}"


def _given(spec: Result, *fields: str) -> str:
    return ", ".join(
        f"{label(name)} {describe(name, spec[name])}" for name in fields if spec[name] is not None
    )


def _model_lines(spec: Result) -> Iterator[str]:
    axial = _span("axial_mm", spec["axial_min_mm"], spec["axial_max_mm"])
    stiffness = _given(
        spec, "torsional_stiffness_nm_per_rad", "radial_stiffness_n_per_mm", "axial_stiffness_n_per_mm"
    )
    for line in (_given(spec, "rated_torque_nm", "max_torque_nm"), stiffness):
        if line:
            yield line[0].upper() + line[1:]
    yield f"Misalignment, each alone: {_given(spec, 'parallel_mm', 'angular_deg')}, axial {axial}"
    temperature = _span("temperature_c", spec["min_temperature_c"], spec["max_temperature_c"])
    yield f"Temperature {temperature}; backlash: {_BACKLASH[spec['backlash']]}"
    for spare in spec["spares"]:
        yield f"Spare {spare['name']}: {spare['order_code']}"


def _hub_lines(spec: Result) -> Iterator[str]:
    swing = ["swing_diameter_mm"] if spec["swing_diameter_mm"] != spec["outer_diameter_mm"] else []
    yield _given(spec, "outer_diameter_mm", *swing, "length_mm", "hub_length_mm").capitalize()
    pilot = f"; pilot bore {exact(spec['pilot_bore_mm'])} mm" if spec["pilot_bore_mm"] else ""
    yield f"Bores {_span('bore_mm', spec['min_bore_mm'], spec['max_bore_mm'])}{pilot}"
    yield "T" + _given(spec, "max_speed_rpm", "mass_kg", "inertia_kgm2")[1:]
    if spacer := spec["spacer"]:
        vertical = f"; mounted vertically at most {exact(spacer['max_vertical_mm'])} mm"
        yield _given(spacer, "spacer_mm", "shaft_gap_mm").capitalize() + vertical
    letters = ", ".join(f"{name.replace('_', ' ')} {exact(mm)}" for name, mm in spec["dimensions_mm"].items())
    yield f"By the catalog's letters, in mm: {letters}"
    yield "; ".join(fastener_line(each | {"bores": [], "hub": None}) for each in spec["fasteners"])


def comparison(result: Result, args: dict[str, Any]) -> Iterator[str]:
    if result["specs"]:
        names = listed(f"**{each['model']}**" for each in result["specs"])
        yield f"{names} differ in this:" if result["differences"] else f"{names} differ little."
        yield bullets(difference["text"] for difference in result["differences"])
        rows = [["Model", *(each["model"] for each in result["specs"])]]
        for name in ("hub", *_RATINGS):
            values = ("–" if each[name] is None else describe(name, each[name]) for each in result["specs"])
            rows.append([label(name).capitalize(), *values])
        yield _table(rows)
    for overview in result["overviews"]:
        yield from _overview(overview | {"models": []})


def _table(rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    return "\n".join(f"| {' | '.join(map(str.ljust, row, widths))} |" for row in rows)


def matches(result: Result, args: dict[str, Any]) -> Iterator[str]:
    shown, total = result["couplings"], result["total"]
    if not shown:
        return
    count = "One coupling matches" if total == 1 else f"{total} couplings match"
    yield f"{count}; the first {len(shown)}:" if total > len(shown) else f"{count}:"
    extra = {"mass": "mass_kg", "inertia": "inertia_kgm2", "stiffness": "torsional_stiffness_nm_per_rad"}
    sorted_by = [extra[args["sort_by"]]] if args.get("sort_by") in extra else []
    yield bullets(
        f"**{each['model']}**, {each['hub']} hubs: "
        + _given(each, *sorted_by, "rated_torque_nm", "outer_diameter_mm", "length_mm")
        + f", bores {_span('bore_mm', each['min_bore_mm'], each['max_bore_mm'])}"
        + (" (not a standard bore: ask the maker)" if each["standard_bores"] is False else "")
        for each in shown
    )


def resonance(result: Result, args: dict[str, Any]) -> Iterator[str]:
    if result["frequency_hz"]:
        method = result["method"].replace("_", "-")
        frequency = describe("frequency_hz", result["frequency_hz"])
        yield f"**{frequency}** is the natural frequency with {result['model']}, by the {method} method."
        yield bullets(
            f"{step['symbol']} = {step['formula']} = {exact(step['value'])} {step['unit']}"
            for step in result["steps"]
        )


def notes(result: Result, args: dict[str, Any]) -> Iterator[str]:
    for note in result["notes"][:NOTES_IN_FULL]:
        yield f"**{note['title']}**"
        yield note["text"]
        if note["figures"]:
            yield f"For {result['model']}:"
            yield bullets(note["figures"])
    if others := result["notes"][NOTES_IN_FULL:]:
        yield f"I can also tell you about: {'; '.join(note['title'] for note in others)}."


def any_result(result: Result, args: dict[str, Any]) -> Iterator[str]:
    """A tool with no wording of its own is still shown, field by field."""
    yield result["reason"]
    own = {name: value for name, value in result.items() if name not in BareResult.model_fields and value}
    yield bullets(
        f"{label(name).capitalize()}: {escape(describe(name, value))}" for name, value in own.items()
    )
