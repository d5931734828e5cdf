"""Words that put a given fact in doubt, with no new figure: "the pump shaft is different"."""

from shaftmate.agent.understand.claims import RATINGS, SHAFTS, Unread
from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.facts.sides import DRIVER, field_of
from shaftmate.agent.understand.layout import TIGHT, Layout
from shaftmate.agent.understand.reader import Reader

_NAMED_BY = {
    "power": ("power_kw", "power_hp"),
    "torque": ("torque_nm",),
    "speed": ("speed_rpm",),
    "ratio": ("ratio",),
    "shaft": SHAFTS,
    "bore": SHAFTS,
}
_OF_THE_MOTOR = (*_NAMED_BY["power"], *_NAMED_BY["speed"], DRIVER)
_OF_WHAT_IS_TO_COME = ("maybe", "sizes", "motor")
MOST_CUES, NAMING_REACH, OF_THE_MOTOR_REACH = 4, 3.4, 1.3


def read_misgivings(reader: Reader, layout: Layout) -> None:
    """`layout` is the machine's whole text, side talk and all, or what is said once for several."""
    statement = reader.statement
    for cue in (cue for cue in layout.cues["differs"][:MOST_CUES] if _is_meant(layout, cue)):
        if not reader.known and cue.value not in _OF_WHAT_IS_TO_COME:
            continue  # Beside its own figures, "the shaft is different" is about some earlier job.
        if cue.value == "void":
            if not reader.gives(*RATINGS, *SHAFTS, "speed_rpm", "poles"):
                statement.unread.append(Unread(layout.quote(cue), layout.place(cue), anything=True))
                statement.retracts = True
            continue
        named = _named(layout, cue)
        is_open = any(hold.field in named for hold in statement.holds) or reader.asked in named
        if is_open or _is_given_anew(reader, layout, cue, named):
            continue
        for field in filter(reader.has, named):
            if field == "power_hp" or cue.value == "words":
                reader.withdraw(field)
                statement.claims.pop(field, None)
                reader.hold("missing", field.replace("power_hp", "power_kw"), [], cue)
            else:
                reader.hold("unsure", field, [reader.value(field)], cue)
            statement.retracts = bool(reader.known)


def _is_given_anew(reader: Reader, layout: Layout, cue: Cue, fields: tuple[str, ...]) -> bool:
    """A figure that comes before "to be confirmed" is the one in doubt."""
    places = [claim.place for name, claim in reader.statement.claims.items() if name in fields]
    return any(cue.value not in _OF_WHAT_IS_TO_COME or place > layout.place(cue) for place in places)


def _is_meant(layout: Layout, cue: Cue) -> bool:
    """Not where it is asked, denied or supposed, or said of a figure that stands beside it."""
    has_a_figure = any(
        layout.clause(figure) == layout.clause(cue) and figure.dimension != "percent"
        for figure in layout.figures_in_sentence(cue)
    )
    end = layout.indexes_of_sentence(layout.sentence(cue))[-1]
    return not (
        has_a_figure
        or layout.words[end].text == "?"
        or layout.in_clause(cue, "question", "what", "asked")
        or layout.in_clause(cue, "word", "if")
        or layout.in_sentence(cue, "aside")
        or layout.in_clause(cue, "name")
        or layout.follows(cue, TIGHT, "mark", "deny")
    )


def _named(layout: Layout, cue: Cue) -> tuple[str, ...]:
    """The facts that its clause is about."""
    if cue.value in ("sizes", "motor"):
        return SHAFTS if cue.value == "sizes" else _NAMED_BY["power"]
    roles = [
        role.value
        for role in layout.near(cue, NAMING_REACH, "role", *_NAMED_BY)
        if layout.clause(role) == layout.clause(cue) and not _is_only_a_side(layout, role)
    ]
    sides = {field_of(side.value) for side in layout.in_clause(cue, "side")}
    fields = [field for role in roles for field in _NAMED_BY[role]]
    if cue.value == "misfit":
        fields = [*SHAFTS] if {"shaft", "bore"} & {*roles} else []
    elif cue.value == "words" and not roles and _is_of_the_motor(layout, cue):
        return _OF_THE_MOTOR
    return tuple(dict.fromkeys(f for f in fields if f not in SHAFTS or len(sides) != 1 or f in sides))


def _is_only_a_side(layout: Layout, role: Cue) -> bool:
    """A word for "side" stands for a shaft only with the name of a motor or a machine."""
    return bool(layout.ending_at(role.end, "flank")) and not layout.in_clause(role, "side")


def _is_of_the_motor(layout: Layout, cue: Cue) -> bool:
    """ "The motor is different" and "it is a different motor", but not "line 2 uses a different motor"."""
    motors = layout.near(cue, OF_THE_MOTOR_REACH, "side", "motor")
    return bool(motors) and (motors[0].start < cue.start or layout.follows(cue, 0.3, "follow", "it"))
