"""Of all the diameters in a text, the two that the coupling joins."""

from itertools import pairwise

from shaftmate.agent.understand.facts.diameters import PAIRED, Evidence
from shaftmate.agent.understand.facts.sides import side_of
from shaftmate.agent.understand.figures import Figure
from shaftmate.agent.understand.layout import NEAR, Layout
from shaftmate.agent.understand.reader import Reader
from shaftmate.agent.understand.rivals import is_restated, standing

MOST_SHAFTS = 12


def the_coupled(reader: Reader, evidence: Evidence) -> list[Figure]:
    """Of all the diameters, those that the coupling joins: two at most, unless the text does not show
    which.
    """
    layout, shafts = reader.layout, list(evidence)

    def keep(kept: list[Figure], reason: str) -> list[Figure]:
        if kept != shafts:
            reader.ignore((figure for figure in shafts if figure not in kept), reason)
        return kept

    if not 1 < len(shafts) <= MOST_SHAFTS:
        return keep([figure for figure in shafts if figure.mark != "deny"], "denied")
    if len(shafts) == 2 and _are_plainly_a_pair(*shafts) and not reader.has("after_gearbox"):
        return shafts
    shafts = keep(_said_once(layout, shafts), "said twice, or the body of a shaft that is turned down")
    if len(shafts) > 2:
        placed = {figure.value for figure in shafts if figure.side}
        if len(placed) == 2 and all(figure.value in placed for figure in shafts):
            shafts = keep([figure for figure in shafts if figure.side], "said again with its side")
    shafts = keep(_uncorrected([figure for figure in shafts if figure.mark != "deny"]), "corrected")
    if (after := reader.value("after_gearbox")) is not None:
        for shaft in (shaft for shaft in shafts if not shaft.side and len(shafts) > 2):
            sides = [cue.value for cue in layout.in_sentence(shaft, "side") if cue.start < shaft.start]
            shaft.side = "motor" if sides[-1:] == ["motor"] else None
        shafts = keep(
            _after_gearbox(shafts) if after else _before_gearbox(shafts), "on the reduction's other side"
        )
    if len(shafts) > 2:
        shafts = keep([f for f in shafts if not _is_an_old_motors(layout, f)], "an earlier motor's")
    called = [figure for figure in shafts if figure.role == "shaft"]
    if len(called) > 1 or any(said_of_both(layout, figure) and not figure.joiner for figure in called):
        shafts = keep(
            [f for f in shafts if f.role != "bore" or f.side or f.joiner == "or"], "the bore of the old part"
        )
    shafts = keep(_one_a_side(layout, shafts), "the size of the machine, or no longer so")
    if len(shafts) <= 2:
        return shafts
    sided = [figure for figure in shafts if figure.side or figure.role == "shaft"]
    narrower = (
        called,
        sided,
        [figure for figure in shafts if evidence[figure] == PAIRED and not called],
        standing(shafts),
    )
    if not any(figure.joiner == "or" for figure in shafts):
        rivals = len({figure.side for figure in sided if figure.side}) < sum(bool(f.side) for f in sided)
        return next(
            (kept for kept in narrower if len(kept) == 2 and set(kept) <= set(shafts) and not rivals), shafts
        )
    return shafts


def _is_an_old_motors(layout: Layout, shaft: Figure) -> bool:
    """ "There used to be a 4 kW motor with a 28 mm shaft"."""
    beside = (f for f in layout.figures_in_sentence(shaft) if layout.clause(f) == layout.clause(shaft))
    of_the_past = layout.in_clause(shaft, "former") and shaft.side in (None, "motor")
    return bool(of_the_past) and any(f.dimension == "power" and f.start < shaft.start for f in beside)


def said_of_both(layout: Layout, shaft: Figure) -> bool:
    """ "8 mm on both", "8 mm shafts", and "motor and pump shafts are 28"."""
    clause = layout.clause(shaft)
    for cue in layout.in_sentence(shaft, "mark", "both"):
        afterthought = cue.start > shaft.start and layout.clause(cue) <= clause + 1 and not layout.has("hub")
        one_side = (
            shaft.side in ("motor", "machine") and cue.start < shaft.start and not listed_sides(layout, shaft)
        )
        of_others = layout.stranger_after(cue) or (
            any(c.start == cue.start for c in layout.cues["every"])
            and shaft.side
            and not listed_sides(layout, shaft)
        )
        if (layout.distance(cue, shaft) <= NEAR or afterthought) and not of_others and not one_side:
            return True
    plural = any(layout.is_plural(cue.end - 1) for cue in layout.near(shaft, 1.6, "role", "shaft", "bore"))
    # In "a servo with 24 mm shafts" the second is no other servo's.
    of_one_motor = shaft.side == "motor" and not any(
        layout.is_plural(cue.end - 1) for cue in layout.in_sentence(shaft, "side") if cue.end <= shaft.start
    )
    of_one_motor = of_one_motor and layout.follows(shaft, 0, "glue", "with") and not layout.has("several")
    of_both = not shaft.side or of_one_motor or bool(listed_sides(layout, shaft))
    return plural and of_both and not _has_a_fellow(layout, shaft)


def _has_a_fellow(layout: Layout, shaft: Figure) -> bool:
    """ "Shafts: M 38, P 32" are two, whatever the letters mean."""
    return any(
        figure.kind is None and not figure.period and 0.6 < figure.number / (shaft.number or 1) < 1.7
        for figure in layout.figures_from(shaft.end, shaft.end + 3)
        if not layout.stranger_after(figure)
    )


def listed_sides(layout: Layout, shaft: Figure) -> list[str]:
    """The two sides that a clause names together, as in "motor and pump" or "motor to pump"."""
    named = layout.in_clause(shaft, "side")[-2:]
    both = layout.in_clause(shaft, "mark", "both")
    if named and both and 0 <= both[0].start - named[-1].end <= 1:  # "Motor, pump both 28".
        named = [cue for cue in layout.in_sentence(shaft, "side") if cue.end <= both[0].start][-2:]
        if len(named) == 2 and named[1].start - named[0].end <= 1:
            return [cue.value for cue in named] if side_of(named[0].value) != side_of(named[1].value) else []
    apart = (
        len(named) < 2 or named[1].start - named[0].end > 4 or named[0].start < shaft.start < named[1].start
    )
    joined = not apart and any(
        named[0].end <= cue.start < named[1].start for cue in layout.in_clause(shaft, "join")
    )
    return (
        [cue.value for cue in named] if joined and side_of(named[0].value) != side_of(named[1].value) else []
    )


def _are_plainly_a_pair(first: Figure, second: Figure) -> bool:
    """Each is called the shaft of its own side, and nothing is taken back."""
    are_sided = first.side in ("motor", "driver") and second.side in ("machine", "driven")
    return are_sided and first.role == second.role == "shaft" and not (first.mark or second.mark)


def _said_once(layout: Layout, diameters: list[Figure]) -> list[Figure]:
    """One of "1/4 in (6.35 mm)", and only the end of "20 mm ball screw with a 12 mm journal"."""
    dropped = set()
    for first, second in pairwise(diameters):
        one_side = not first.side or not second.side or first.side == second.side
        close = second.start - first.end <= 3 and second.joiner in (None, "slash", "or")
        narrows = any(first.end <= cue.start < second.start for cue in layout.in_sentence(first, "narrows"))
        # "A 19 mm shaft, and a screw that is turned down to 12" are two shafts.
        narrows = narrows and not (
            first.role == "shaft"
            and any(first.end < cue.start < second.start for cue in layout.in_sentence(first, "side"))
        )
        body = first.side and side_of(first.side) == "driven" and first.role != "shaft" and not second.side
        if close and one_side and first.unit is not second.unit and is_restated(first, second):
            # 28.6 mm beside 1-1/8 in is the rounded one.
            kept, lost = (second, first) if second.written.fraction and first.number % 1 else (first, second)
        elif (
            (body or (narrows and layout.has("narrows", "cut")))
            and narrows
            and one_side
            and second.value < first.value
        ):
            kept, lost = second, first
        else:
            continue
        kept.side, kept.role = kept.side or lost.side, kept.role or lost.role
        dropped.add(lost)
    return [figure for figure in diameters if figure not in dropped]


def _uncorrected(shafts: list[Figure]) -> list[Figure]:
    """Each correction replaces the last diameter given for its side, or an outdated one."""
    if not any(shaft.mark or shaft.version for shaft in shafts):
        return shafts
    kept: list[Figure] = []
    for new in shafts:
        rivals = [old for old in kept if _same_side(old, new)]
        outdated = [old for old in rivals if old.mark == "stale" and new.mark != "stale" and new.side]
        for old in (outdated or [old for old in rivals if old.version < new.version])[-1:]:
            kept.remove(old)
        kept.append(new)
    return kept


def _same_side(first: Figure, second: Figure) -> bool:
    if first.side and second.side and {first.side, second.side} & {"driver", "driven"}:
        return side_of(first.side) == side_of(second.side)
    return first.side == second.side


def _before_gearbox(shafts: list[Figure]) -> list[Figure]:
    has_input = any(figure.side in ("gearbox", "input") for figure in shafts)
    beyond = ("geared", "output", "machine") if has_input else ("geared",)
    return [figure for figure in shafts if figure.side not in beyond]


def _after_gearbox(shafts: list[Figure]) -> list[Figure]:
    if not any(figure.side in ("geared", "output") for figure in shafts):
        for shaft in shafts:
            shaft.side = "geared" if shaft.side == "gearbox" else shaft.side
    has_output = any(figure.side in ("geared", "output") for figure in shafts) or len(shafts) > 2
    return [figure for figure in shafts if not has_output or figure.side not in ("motor", "gearbox", "input")]


def _one_a_side(layout: Layout, shafts: list[Figure]) -> list[Figure]:
    """Of two for one side, the one that is called a shaft, or still stands."""
    if len({shaft.side for shaft in shafts}) == len(shafts) and not any(shaft.mark for shaft in shafts):
        return list(shafts)
    kept = list(shafts)
    for side in {figure.side for figure in shafts if figure.side}:
        rivals = [figure for figure in shafts if figure.side == side]
        called = [f for f in rivals if f.role == "shaft" or f.joiner == "or"]
        # "Fan 30" is as likely a shaft as "fan shaft 35" is, but "fan 6" is not.
        alike = [f for f in rivals if any(abs(f.value - each.value) < each.value / 4 for each in called)]
        alike += [f for f in rivals if called and f not in alike and _is_in_the_data(layout, f, called[0])]
        best = standing(alike or called or rivals)
        kept = [figure for figure in kept if figure.side != side or figure in best]
    return kept


def _is_in_the_data(layout: Layout, shaft: Figure, rival: Figure) -> bool:
    """The 35 of "11 kW, motor 42, pump 35", where an earlier sentence told of some pump's shaft."""
    is_headed = layout.class_at(shaft.start - 1) in ("close", "inside")
    return (
        is_headed
        and layout.sentence(rival) < layout.sentence(shaft)
        and layout.sentence_measures(shaft, "power")
    )
