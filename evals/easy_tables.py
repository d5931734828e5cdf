"""Score selections against the catalogs' three easy-selection tables.

The answers in `easy_answers/` were transcribed from the catalogs apart from `knowledge/`, so a slip in
either copy shows as a difference. A blank model is a cell that prints a shaft but no coupling: no fit.
"""

import csv
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

from shaftmate.agent import Agent
from shaftmate.tools import call_tool

NO_FIT = "no fit"

# With all four given, the tables set no floor and the procedure stands alone.
_FULL_DUTY = {"load": "medium", "hours_per_day": 8, "starts_per_hour": 10, "temperature_c": 20}

_INDUCTION_WORDINGS = (
    "{kw:g} kW {poles}-pole motor, {hz} Hz, {series}",
    "Which {series} coupling do I need for a {kw:g} kW, {poles} pole induction motor on {hz} Hz?",
    "{series} for {kw:g}kW {poles}P {hz}Hz",
    "Our motor is rated {kw:g} kW and has {poles} poles. The mains are {hz} Hz. Please size a {series}.",
    "I need a {series} for an induction motor: {watts:g} W at {rpm:g} rpm, {hz} Hz.",
)
_SERVO_WORDINGS = (
    "{kw:g} kW servo motor, {rpm:g} rpm, {series}",
    "Which {series} coupling suits a servo rated {watts:g} W at {rpm:g} rpm?",
    "{series} for {kw:g}kW {rpm:g}r/min servo",
    "Our servomotor has a rated output of {kw:g} kW and a rated speed of {rpm:g} rpm. Size a {series}.",
)


@dataclass(frozen=True)
class Table:
    """One printed table, and the file that holds its answers."""

    name: str
    file: str
    family: str
    series: str


TABLES = (
    Table("AL, induction motors", "al_induction.csv", "AL", "SPRFLEX"),
    Table("ALS, induction motors", "als_induction.csv", "ALS", "STARFLEX"),
    Table("ALS, servo motors", "als_servo.csv", "ALS", "STARFLEX"),
)


@dataclass(frozen=True)
class Cell:
    """One motor and the table's answer for it. A servo has no `poles` or `frequency_hz`."""

    table: Table
    power_kw: float
    speed_rpm: float
    poles: int | None
    frequency_hz: int | None
    shaft_mm: float
    model: str
    bore: str

    @property
    def motor(self) -> str:
        if self.poles is None:
            return f"{self.power_kw:g} kW servo, {self.speed_rpm:g} rpm"
        return f"{self.power_kw:g} kW, {self.poles}-pole, {self.frequency_hz} Hz"

    @property
    def arguments(self) -> dict[str, Any]:
        """What `select_coupling` is told: only what names the table's row."""
        named = {"family": self.table.family, "power_kw": self.power_kw}
        if self.poles is None:
            return {**named, "driver": "servo", "speed_rpm": self.speed_rpm}
        return {**named, "poles": self.poles, "frequency_hz": self.frequency_hz}

    def sentence(self, turn: int) -> str:
        """The same request in plain words; successive turns rotate through the wordings."""
        wordings = _SERVO_WORDINGS if self.poles is None else _INDUCTION_WORDINGS
        return wordings[turn % len(wordings)].format(
            kw=self.power_kw,
            watts=self.power_kw * 1000,
            rpm=self.speed_rpm,
            poles=self.poles,
            hz=self.frequency_hz,
            series=self.table.series,
        )

    def accepts(self, answer: str) -> bool:
        """A cell that names no element, such as ALS-065, is met by any element of that size."""
        return answer == self.model or answer.startswith(f"{self.model}-")


@dataclass(frozen=True)
class Difference:
    """A motor for which our answer is not the table's. Either size may be `NO_FIT`."""

    motor: str
    table_size: str
    our_size: str


@dataclass(frozen=True)
class Score:
    name: str
    total: int
    differences: tuple[Difference, ...]

    @property
    def agreed(self) -> int:
        return self.total - len(self.differences)


def cells(tables: Iterable[Table] = TABLES) -> Iterator[Cell]:
    """Every answer of these tables, in printed order."""
    for table in tables:
        text = (files("shaftmate.evals") / "easy_answers" / table.file).read_text(encoding="utf-8")
        for row in csv.DictReader(text.splitlines()):
            yield _cell(table, row)


def through_tool() -> Score:
    """Ask `select_coupling` for each motor with no duty given, as a reader of the tables would."""
    answers = [(cell, _pick(call_tool("select_coupling", cell.arguments))) for cell in cells()]
    return _score("Easy tables, through the tool", answers)


def through_sentences(agent: Agent) -> Score:
    """Ask the agent for each motor in plain words. The pick counts only if the reply's text names it."""
    answers = [(cell, _spoken_pick(agent, cell.sentence(turn))) for turn, cell in enumerate(cells())]
    return _score("Easy tables, through sentences", answers)


def bare_procedure() -> list[Score]:
    """Size each motor by the procedure alone, at a medium load: one score a table.

    The tables keep a margin of their own that no single factor reproduces, so some cells must differ.
    """
    return [
        _score(table.name, [(cell, _procedure_pick(cell)) for cell in cells([table])]) for table in TABLES
    ]


def _cell(table: Table, row: Mapping[str, str]) -> Cell:
    poles, frequency_hz = (int(row["poles"]), int(row["frequency_hz"])) if "poles" in row else (None, None)
    return Cell(
        table=table,
        power_kw=float(row["power_kw"]),
        speed_rpm=120 * frequency_hz / poles if poles and frequency_hz else float(row["speed_rpm"]),
        poles=poles,
        frequency_hz=frequency_hz,
        shaft_mm=float(row["shaft_mm"]),
        model=row["model"] or NO_FIT,
        bore=row["bore"],
    )


def _pick(selection: Mapping[str, Any]) -> str:
    """The first candidate's model if it can be ordered as it stands; otherwise what came instead."""
    if selection["status"] == "ok":
        return str(selection["candidates"][0]["model"])
    return NO_FIT if selection["status"] == "no_fit" else f"status {selection['status']}"


def _procedure_pick(cell: Cell) -> str:
    return _pick(
        call_tool("select_coupling", {**cell.arguments, **_FULL_DUTY, "driver_shaft_mm": cell.shaft_mm})
    )


def _spoken_pick(agent: Agent, sentence: str) -> str:
    reply = agent.replay([sentence])
    selections = [call.result for call in reply.tool_calls if call.name == "select_coupling"]
    if not selections:
        return "no selection made"
    pick = _pick(selections[-1])
    if selections[-1]["status"] == "ok" and pick not in reply.text:
        return f"reply omits {pick}"
    return pick


def _score(name: str, answers: list[tuple[Cell, str]]) -> Score:
    differences = tuple(
        Difference(cell.motor, cell.model, answer) for cell, answer in answers if not cell.accepts(answer)
    )
    return Score(name, len(answers), differences)
