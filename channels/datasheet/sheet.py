"""What a datasheet says, gathered from the tools. Bad input raises `ValueError` with the tool's reason."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from shaftmate import tools
from shaftmate.channels.datasheet.sides import Side, coded_sides, fasteners_of, sized_sides
from shaftmate.tools.results import (
    Candidate,
    Check,
    CodePart,
    Fastener,
    Miss,
    Note,
    OrderCode,
    Remark,
    Result,
    Specs,
    Verdict,
)
from shaftmate.tools.wording import once

_R = TypeVar("_R", bound=Result)


@dataclass(kw_only=True)
class Sizing:
    """The duty that a part was held against, and how it fared. `failure` is why it does not pass."""

    stated: dict[str, Any]
    assumptions: list[Remark]
    steps: list[str]
    checks: list[Check]
    sources: list[str]
    inferred: list[str] = field(default_factory=list)
    table_model: str | None = None
    next_smaller: Miss | None = None
    failure: str | None = None


@dataclass(kw_only=True)
class Sheet:
    """`sides` are the motor's and the driven one for a sized part, and in a code's own order otherwise."""

    order_code: str | None
    sides: tuple[Side, Side]
    parts: list[CodePart]
    is_spare: bool = False
    sizing: Sizing | None = None
    confirm: list[Remark] = field(default_factory=list)
    warnings: list[Remark] = field(default_factory=list)
    fasteners: list[Fastener] = field(default_factory=list)
    mounting: list[Note] = field(default_factory=list)
    sources: list[str] = field(default_factory=list)

    @property
    def specs(self) -> Specs:
        return self.sides[0].specs

    def draw_on(self, results: Iterable[Result]) -> None:
        """Carry over the cautions and the sources of results whose figures are shown."""
        for result in results:
            self.confirm = once([*self.confirm, *result.confirm])
            self.warnings = once([*self.warnings, *result.warnings])
            self.sources = list(dict.fromkeys([*self.sources, *result.sources]))
        asked = {remark.code for remark in self.confirm}
        self.warnings = [remark for remark in self.warnings if remark.code not in asked]


def for_query(query: Mapping[str, str]) -> Sheet:
    """The sheet that a link's query names. Mail programs add `utm_` parameters, which mean nothing here."""
    args = {name: text for name, text in query.items() if name != "units" and not name.startswith("utm_")}
    inferred, pick = args.pop("assumed", ""), args.pop("pick", None)
    if set(args) == {"code"}:
        return for_code(args["code"])
    sheet = _for_check(args) if "model" in args else _for_selection(args, pick)
    if sheet.sizing:
        sheet.sizing.inferred = inferred.split(",")
    return sheet


def for_code(code: str) -> Sheet:
    """The sheet of an order code or a bare model. No duty is checked."""
    parsed = _answered(tools.parse_order_code(code=code))
    if parsed.status == "no_fit" or parsed.model is None:
        raise ValueError(parsed.reason)
    sides, lookups = coded_sides(parsed)
    sheet = Sheet(
        order_code=parsed.order_code, sides=sides, parts=parsed.parts, is_spare=parsed.part == "element"
    )
    return _completed(sheet, [parsed, *lookups])


def _for_selection(args: Mapping[str, Any], pick: str | None) -> Sheet:
    """The sheet of one candidate of `select_coupling`: `pick`, or else the first."""
    selection = _answered(tools.select_coupling(**args))
    if not selection.candidates:
        raise ValueError(selection.reason)
    chosen = next((each for each in selection.candidates if pick in (None, each.model)), None)
    if chosen is None:
        now = ", ".join(each.model for each in selection.candidates)
        raise ValueError(f"The part in this link is not selected for this duty. The catalog gives {now}.")
    own = {remark.field for remark in chosen.assumptions}
    sizing = Sizing(
        stated=_stated("select_coupling", args),
        assumptions=[each for each in selection.assumptions if each.field not in own] + chosen.assumptions,
        steps=_steps(selection.calculation, chosen.calculation),
        checks=chosen.checks,
        sources=chosen.sources,
        table_model=chosen.table_model if chosen.basis == "easy_table" else None,
        next_smaller=chosen.next_smaller,
    )
    return _sized(chosen, sizing, chosen.order_code, selection.warnings)


def _for_check(args: Mapping[str, Any]) -> Sheet:
    """The sheet of a named part held against a duty by `check_coupling`."""
    verdict = _answered(tools.check_coupling(**args))
    if verdict.status == "needs_input" or not verdict.checks:
        raise ValueError(verdict.reason)
    stated = _stated("check_coupling", args)
    named = stated.pop("model")
    sizing = Sizing(
        stated=stated,
        assumptions=verdict.assumptions,
        steps=_steps(verdict.calculation),
        checks=verdict.checks,
        sources=verdict.sources,
        failure=verdict.reason if verdict.status == "no_fit" else None,
    )
    return _sized(verdict, sizing, verdict.order_code or named, [])


def _sized(part: Candidate | Verdict, sizing: Sizing, code: str | None, warnings: list[Remark]) -> Sheet:
    parsed = tools.parse_order_code(code=code) if code else OrderCode(status="needs_input")
    known = {remark.field: remark.value for remark in sizing.assumptions if remark.field} | sizing.stated
    sides, lookups = sized_sides(part, known, parsed)
    sheet = Sheet(
        order_code=part.order_code,
        sides=sides,
        parts=parsed.parts if part.order_code else [],
        sizing=sizing,
        confirm=part.confirm,
        warnings=[*warnings, *part.warnings],
        sources=sizing.sources,
    )
    return _completed(sheet, [parsed, *lookups] if part.order_code else lookups)


def _completed(sheet: Sheet, results: list[Result]) -> Sheet:
    sheet.fasteners, torques = fasteners_of(sheet.sides)
    spacer = sheet.specs.spacer
    uncoded = f"{sheet.specs.model} LS={spacer.spacer_mm:g}" if spacer else sheet.specs.model
    notes = tools.search_notes(query="mounting", model=sheet.order_code or uncoded)
    sheet.mounting = [note for note in notes.notes if note.topic == "mounting"]
    sheet.draw_on([*results, *torques, *([notes] if sheet.mounting else [])])
    return sheet


def _answered(result: _R) -> _R:
    if result.errors:
        raise ValueError("; ".join(f"{error.field}: {error.message}" for error in result.errors))
    return result


def _stated(tool: str, args: Mapping[str, Any]) -> dict[str, Any]:
    """The arguments as the tool read them, in the order given: a link holds them as text."""
    read = tools.TOOLS[tool].arguments.read(args).model_dump(exclude_none=True)
    return {name: read[name] for name in args if name in read}


def _steps(*calculations: str | None) -> list[str]:
    return [step for text in calculations if text for step in text.split("; ")]
