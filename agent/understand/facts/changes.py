"""Changes by comparison ("double the speed", "10 degrees hotter"), and what a new motor does to its shaft."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from shaftmate.agent.understand.claims import BY_COMPARISON
from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.facts.sides import DRIVEN, DRIVER, field_of
from shaftmate.agent.understand.figures import Figure
from shaftmate.agent.understand.layout import STRANGER, Layout, Span
from shaftmate.agent.understand.reader import Reader
from shaftmate.agent.understand.units import UNITS
from shaftmate.tools.motors import SUPPLIES_HZ, is_another_motor, synchronous_rpm

# "And another five" is of the fact that was last changed.
LAST = "last"
FASTEST_SIX_POLES_RPM = 1200
_FACTORS = {"double": 2.0, "triple": 3.0, "half": 0.5, "half_again": 1.5}
# The facts that a word for a quantity may mean. The first that is known is changed.
_FIELDS = {
    "power": ("power_kw", "power_hp"),
    "torque": ("torque_nm", "output_torque_nm"),
    "speed": ("speed_rpm", "output_speed_rpm"),
    "ratio": ("ratio",),
    "starts": ("starts_per_hour", "starts_per_day"),
    "hours": ("hours_per_day",),
    "running": ("hours_per_day",),
    "temperature": ("temperature_c",),
    "warmth": ("temperature_c",),
    "degrees": ("temperature_c",),
    "parallel": ("parallel_mm",),
    "misalignment": ("parallel_mm",),
    "gap": ("shaft_gap_mm",),
    "spacer": ("spacer_mm",),
    "shaft": (DRIVEN, DRIVER),
    "quantity": ("quantity",),
}


class Change(NamedTuple):
    """The fact of this `kind` is multiplied by `factor`, and `step` is added."""

    kind: str
    factor: float
    step: float
    spans: tuple[Span, ...]


def find_changes(reader: Reader) -> list[Change]:
    """Their figures are set aside first, since "10 degrees hotter" is no temperature."""
    layout = reader.layout
    if (
        not layout.has("change")
        and not layout.has("stepping")
        and not (reader.known and any(f.dimension == "count" or f.written.fraction for f in layout.figures))
    ):
        return []
    changes = [change for figure in layout.figures[:20] if (change := _by_figure(layout, figure))]
    changes += _in_steps(reader) if reader.known else ()
    for cue in layout.of_value("change", *_FACTORS)[:4] if reader.known else ():
        if not any(span.start <= cue.start < span.end for change in changes for span in change.spans):
            halves = [figure for figure in layout.figures if figure.start == cue.start]
            changes.append(Change(_kind(layout, cue), _FACTORS[cue.value], 0, (cue, *halves)))
    last = next(
        (kind for kind, fields in _FIELDS.items() if any(name in reader.recent for name in fields)), ""
    )
    last = last if len(reader.recent) == 1 else "quantity" * ("quantity" in reader.known)
    last = "" if layout.has("spare") else last
    changes = [change._replace(kind=last) if change.kind == LAST else change for change in changes]
    changes = [change for change in changes if change.kind and (reader.known or change.kind == "shaft")]
    reader.settled.update(span for change in changes for span in change.spans if isinstance(span, Figure))
    return changes


def _in_steps(reader: Reader) -> Iterator[Change]:
    """ "Two pieces more", "take one off the quantity", and "we are adding a second shift"."""
    layout = reader.layout
    for cue in layout.of_value("stepping", "second_shift")[:1]:
        if not any(figure.dimension in ("hours", "shifts", "clock") for figure in layout.figures):
            yield Change("hours", 2, 0, (cue,))
    if "quantity" not in reader.known or layout.has("spare") or layout.has("name"):
        return
    counts = [f for f in layout.figures if f.dimension == "pieces" and not f.written.fraction]
    for cue in layout.of_value("stepping", "one_less")[:1]:
        if layout.class_at(cue.end) in ("stop", "comma", "filler"):
            yield Change("quantity", 1, -1, (cue, *layout.figures_from(cue.start, cue.end)))
            return
    for count in counts if len(counts) == 1 else ():
        cues = [cue for cue in layout.near(count, 0.5, "change", "more", "less") if cue.start >= count.end]
        cues += layout.near(count, 0.2, "stepping", "more", "less")
        if cues:
            yield Change(
                "quantity", 1, count.number * (1 if cues[0].value == "more" else -1), (count, cues[0])
            )


def _says_where_from(layout: Layout, cue: Cue) -> bool:
    """ "A 2.2 kW off a neighbour" takes nothing off."""
    is_off = any(each.start == cue.start for each in layout.in_clause(cue, "word", "out"))
    return is_off and STRANGER in layout.classes[cue.end : cue.end + 2]


def _by_figure(layout: Layout, figure: Figure) -> Change | None:
    if figure.dimension == "pieces" and figure.written.fraction:  # "A third off".
        return Change(_kind(layout, figure, default=""), 1 - figure.number, 0, (figure,))
    if (figure.level == "peak" and figure.dimension not in ("hours", "percent")) or figure.dimension in (
        "other",
        "pieces",
        "date",
        "interval",
    ):
        return None
    is_a_margin = figure.dimension == "percent" and bool(layout.in_clause(figure, "margin"))
    is_a_margin = is_a_margin and not layout.in_clause(figure, "role", "torque", "power")
    if is_a_margin or any(cue.start == figure.start for cue in layout.of_value("change", "half_again")):
        return None
    if figure.written.fraction and not figure.unit and layout.follows(figure, 0.2, "adding"):
        return Change(_kind(layout, figure), 1 + figure.number, 0, (figure,))
    if (
        figure.written.fraction
        and figure.written.spelled
        and not figure.unit
        and layout.near(figure, 0.4, "role", *_FIELDS)
    ):
        shares = not layout.near(figure, 0.5, "change", "more", "less") and figure.role not in (
            "shaft",
            "parallel",
            "misalignment",
        )
        if shares:
            return Change(_kind(layout, figure), figure.number, 0, (figure,))
    after = [c for c in layout.near(figure, 0.5, "change", "more", "less", "times") if c.start >= figure.end]
    after = [cue for cue in after if not _says_where_from(layout, cue)]
    verbs = layout.in_clause(figure, "change", "add", "cut")
    adds = figure.dimension in ("degrees", "temperature", "hours", "starts", None)
    stepped = (
        layout.follows(figure, 0.3, "word", "by")
        or figure.dimension == "percent"
        or (adds and layout.follows(figure, 0.2, "adding"))
    )
    cue = after[0] if after else verbs[0] if verbs and stepped else None
    if figure.dimension == "count" or layout.words.at(figure.end).text == "x":
        if cue:
            return Change(_kind(layout, figure), figure.number, 0, (figure, cue))
        is_a_factor = _multiplies_a_noun(layout, figure)
        return Change(_kind(layout, figure), figure.number, 0, (figure,)) if is_a_factor else None
    if cue is None or cue.value == "times":
        return None
    sign = 1 if cue.value in ("more", "add") else -1
    if figure.dimension == "percent" or (figure.unit is None and figure.written.fraction):
        share = figure.value / 100 if figure.unit else figure.number
        return Change(_kind(layout, cue if after else figure), 1 + sign * share, 0, (figure, cue))
    kind = (
        figure.dimension
        if figure.dimension in _FIELDS
        else _kind(layout, cue, default="" if figure.unit else LAST)
    )
    if figure.dimension == "length" and kind not in ("parallel", "misalignment", "gap", "spacer"):
        kind = "shaft" if figure.side or layout.in_clause(figure, "role", "shaft") else ""
    step = figure.number * figure.unit.factor if figure.unit else figure.number
    return Change(kind, 1, sign * step, (figure, cue))


def _multiplies_a_noun(layout: Layout, figure: Figure) -> bool:
    """ "Twice the speed" and "the speed is twice", but not "I checked the speed twice"."""
    nouns = layout.near(figure, 0.3, "role")
    if not nouns or figure.role == "starts" or figure.period or figure.number == 1:
        return False
    is_a_sign = "x" in (layout.words.at(figure.end).text, layout.words.at(figure.end - 1).text)
    is_said = layout.class_at(figure.start - 1) == "link" or layout.words[figure.end - 1].is_unspaced
    return is_a_sign or is_said or any(noun.start >= figure.end for noun in nouns)


def _kind(layout: Layout, span: Span, default: str = "power") -> str:
    """The quantity that is named next in the clause, or else last before."""
    roles = layout.in_clause(span, "role", *_FIELDS) + [
        cue._replace(value="ratio") for cue in layout.in_clause(span, "reduction")
    ]
    roles += layout.in_clause(span, "unit", "starts")
    counts = [*layout.in_clause(span, "label", "pieces"), *layout.in_clause(span, "sale", "order")]
    counts += (cue for cue in layout.in_clause(span, "unit", "pieces") if cue.start == span.end)
    roles += [cue._replace(value="quantity") for cue in counts]
    span = next((cue for cue in layout.of_value("change", "times") if cue.start == span.end), span)
    after = [cue for cue in sorted(roles) if cue.start >= span.start and layout.distance(cue, span) <= 3.5]
    before = [cue for cue in sorted(roles) if cue.start < span.start]
    if not (after or before) and layout.ending_at(span.end, "as_many"):
        return "quantity"
    if not (after or before) and (layout.strangers_in_clause(span) or layout.has("sale")):
        return ""
    return after[0].value if after else before[-1].value if before else default


def read_changes(reader: Reader, changes: list[Change]) -> None:
    for change in changes:
        fields = _FIELDS[change.kind] + (_FIELDS["torque"] if change.kind == "power" else ())
        field = source = next((field for field in fields if reader.has(field)), fields[0])
        if change.kind == "torque" and reader.layout.in_clause(change.spans[0], "level", "peak", "max"):
            field = source = "peak_torque_nm"
        if change.kind == "shaft":
            field, source = _shafts(reader, change)
        if (
            change.kind == "shaft"
            and reader.layout.has("mark", "both")
            and reader.has(DRIVER)
            and field == DRIVEN
        ):
            reader.claim(
                DRIVER, reader.value(DRIVER) * change.factor + change.step, BY_COMPARISON, *change.spans
            )
        if change.kind == "speed" and change.factor < 1 and _is_turned_down(reader):
            reader.ignore(change.spans, "below the base speed, where the torque stays the same")
        elif change.kind == "speed" and not reader.has(*fields) and (poles := reader.value("poles")):
            speed = synchronous_rpm(poles, reader.value("frequency_hz") or SUPPLIES_HZ[0])
            reader.claim(field, speed * change.factor + change.step, BY_COMPARISON, *change.spans)
            reader.withdraw("poles", "max_speed_rpm")
            if not reader.has("driver"):
                reader.claim("driver", "induction", "it had poles", origin="inferred")
        elif (old := reader.value(source)) is not None and (field != source or not reader.gives(field)):
            value = float(f"{old * change.factor + change.step:.9g}")
            reader.claim(field, value, BY_COMPARISON, *change.spans)
            reader.withdraw(*(("poles", "max_speed_rpm") if field == "speed_rpm" else ()))
        elif not reader.gives(field):
            reader.hold("missing", field, [], *change.spans)


def _is_turned_down(reader: Reader) -> bool:
    return reader.layout.has("start", "soft") and not reader.layout.has("start", "full_power")


def _shafts(reader: Reader, change: Change) -> tuple[str, str]:
    """The shaft that changes, and the one that it is compared with."""
    figure = change.spans[0]
    sides = reader.layout.in_sentence(figure, "side")
    before = [field_of(cue.value) for cue in sides if cue.start < figure.start]
    if len({*before[-2:]}) == 2 and reader.layout.words.at(figure.start - 1).is_unspaced:
        return before[-2], before[-1]  # What it is compared with comes before the figure too.
    field = before[-1] if before else reader.asked if reader.asked in (DRIVER, DRIVEN) else DRIVEN
    other = DRIVER if field == DRIVEN else DRIVEN
    compared = any(field_of(cue.value) == other for cue in sides if cue.start > figure.start)
    return field, other if compared or not reader.has(field) else field


def read_new_motor(reader: Reader) -> None:
    """A much larger or smaller motor has another shaft, unless the user says not. So may a gearbox."""
    layout, known = reader.layout, reader.known
    newly_geared = reader.value("after_gearbox") and "geared" not in known and "after_gearbox" not in known
    restated = reader.gives(DRIVER) or any(figure.number == known.get(DRIVER) for figure in layout.figures)
    if newly_geared and DRIVER in known and not restated:
        reader.hold("unsure", DRIVER, [known[DRIVER]])
    _doubt_a_replaced_motors_shaft(reader)
    if not known:
        return
    _doubt_a_slower_motors_shaft(reader)
    old, new = _kilowatts(dict(known)), _kilowatts(reader.statement.values())
    if not (old and new and known.keys() & {DRIVER, "frame"}) or reader.gives(DRIVER, "frame"):
        return
    replaced = layout.has("follow", "new_motor")
    misread = layout.has("follow", "misread") or (layout.has("unit_word") and layout.has("mark", "deny"))
    misread |= any(figure.mark == "deny" for figure in layout.figures) and not layout.has("follow", "instead")
    kept = [cue for cue in layout.of_value("follow", "same_shafts") if not _is_the_driven_one(layout, cue)]
    if abs(new / old - 1) < 0.02 or (misread and not replaced) or kept:
        return
    if is_another_motor(old, new) and not known.get("after_gearbox"):
        reader.withdraw(DRIVER, "frame")
        reader.claim("new_motor", True, "a motor of another size", origin="inferred")
    elif (replaced or is_another_motor(old, new)) and DRIVER in known:
        reader.hold("unsure", DRIVER, [known[DRIVER]])


def _doubt_a_replaced_motors_shaft(reader: Reader) -> None:
    """ "7.5 kW, shaft 38. It is being replaced with 11 kW": the shaft was given for the old motor."""
    layout, shaft, powers = (
        reader.layout,
        reader.statement.claims.get(DRIVER),
        reader.layout.measuring("power"),
    )
    if not shaft or len(powers) != 2 or layout.has("follow", "same_shafts", "misread"):
        return
    power = reader.statement.claims.get("power_kw")
    is_later = power is not None and power.value == powers[1].value and not powers[0].level
    is_later = is_later and any(
        figure.side == "motor" and figure.value == shaft.value
        for figure in layout.figures_in_sentence(powers[0])
    )
    is_later = is_later and not powers[0].mark and layout.sentence(powers[0]) < layout.sentence(powers[1])
    replaced = is_later or (powers[1].mark == "correct" and layout.has("follow", "new_motor"))
    between = layout.place(powers[0])[0] < shaft.place[0] < layout.place(powers[1])[0]
    if between and replaced and is_another_motor(powers[0].value, powers[1].value):
        reader.hold("unsure", DRIVER, [shaft.value], powers[1])


def _doubt_a_slower_motors_shaft(reader: Reader) -> None:
    """With six poles or more, the same power comes in a larger frame than with two or four."""
    layout, known = reader.layout, reader.known
    old, new = _motor_speed(known), _motor_speed(reader.statement.values())
    if not (old and new) or DRIVER not in known or reader.gives(DRIVER, "frame") or known.get("geared"):
        return
    is_another = max(old, new) > 1.25 * min(old, new) and min(old, new) <= FASTEST_SIX_POLES_RPM
    is_named = reader.gives("poles") or layout.has("side", "motor")
    changes = (("follow", "new_motor", "keep"), ("mark", "correct", "changed"), ("setting",))
    keeps = (("follow", "misread", "same_shafts"), ("mark", "deny"), ("word", "if"), ("start", "soft"))
    is_changed = any(layout.has(*cue) for cue in changes) and not any(layout.has(*cue) for cue in keeps)
    if is_another and is_named and is_changed:
        reader.hold("unsure", DRIVER, [known[DRIVER]])


def _motor_speed(facts: Mapping[str, Any]) -> float | None:
    if facts.get("driver", "induction") != "induction":
        return None
    poles = facts.get("poles")
    return synchronous_rpm(poles, SUPPLIES_HZ[0]) if poles else facts.get("speed_rpm")


def _is_the_driven_one(layout: Layout, same: Cue) -> bool:
    """ "Fan shaft unchanged" says nothing of the motor's."""
    sides = [cue for cue in layout.in_clause(same, "side") if layout.distance(cue, same) <= 0.3]
    named = layout.class_at(same.start - 1) == STRANGER or any(field_of(cue.value) == DRIVEN for cue in sides)
    return named and not any(field_of(cue.value) == DRIVER for cue in sides)


def _kilowatts(facts: dict[str, object]) -> float | None:
    kilowatts, horsepower = facts.get("power_kw"), facts.get("power_hp")
    if isinstance(horsepower, int | float):
        return UNITS["hp"].convert(horsepower)
    return kilowatts if isinstance(kilowatts, int | float) else None
