"""Values that the user's words give only by arithmetic: "50% more", "every 2 minutes", two reductions.

The model says what the result is. It counts only if we reach it too, from the quoted figures.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise, product

from shaftmate.agent.llm.backing import Given
from shaftmate.agent.llm.draft import Draft
from shaftmate.agent.llm.tracing import TOLERANCE, agree, could_give, is_number, trace
from shaftmate.agent.llm.transcript import Written, overlap
from shaftmate.agent.understand.claims import SHAFTS, Claim

MOST_FIGURES, MOST_STAGES = 6, 3
# What "double", "half as much again" or "a third less" comes to, in any language.
_FACTORS = (2, 3, 4, 3 / 2, 4 / 3, 5 / 4, 6 / 5, 11 / 10, 1 / 2, 1 / 3, 2 / 3, 1 / 4, 3 / 4)
_SHIFTS = (2, 3)
_SCALED = ("power_kw", "power_hp", "torque_nm", "peak_torque_nm", "speed_rpm", "ratio")
# A figure with one of these units is a quantity of its own, and multiplies nothing.
_MEASURED = ("power", "torque", "speed", "length", "temperature", "electrical", "mass", "frequency")


def take_derived(draft: Draft) -> None:
    """Move each argument that follows from its quotes among those that are backed."""
    evidence = draft.evidence
    for name, given in list(evidence.unbacked.items()):
        places = evidence.places.get(name)
        if not places or not is_number(given.value):
            continue
        if (read := draft.statement.claims.get(name)) and _is_the_same_reading(draft, read, given):
            evidence.backed[name] = evidence.unbacked.pop(name)
            evidence.quoted += places
            continue
        figures = sorted(
            {each for place in places for each in draft.transcript.figures_in(place)}, key=_start
        )
        figures = figures[-MOST_FIGURES:]
        results = (*_changes(draft, name, figures), *_totals(draft, name, figures))
        exact = next((each for each in results if math.isclose(each, given.value, rel_tol=TOLERANCE)), None)
        if exact is not None:
            value = round(exact) if isinstance(given.value, int) else float(f"{exact:.6g}")
            del evidence.unbacked[name]
            evidence.backed[name] = replace(given, value=value, place=max(places), figure=figures[-1])
            evidence.quoted += places
            evidence.terms += [each.place for each in figures]


def _is_the_same_reading(draft: Draft, read: Claim, given: Given) -> bool:
    """The rules know more ways to write a number, such as "five-to-one"."""
    return agree(read.value, given.value) and overlap(given.place, filter(None, [draft.place_of(read)]))


def is_a_multiple(draft: Draft, given: Given) -> bool:
    """Whether words of this message, with no figure, scale a known rating as everyday speech does."""
    known = draft.known(given.field)
    said_now = given.place is not None and draft.transcript.is_now(given.place)
    if given.field not in _SCALED or known is None or not said_now:
        return False
    return any(math.isclose(known * factor, given.value, rel_tol=TOLERANCE) for factor in _FACTORS)


def _start(figure: Written) -> int:
    return figure.place[0]


def _changes(draft: Draft, name: str, figures: Sequence[Written]) -> Iterator[float]:
    """A step or a factor of this message, on what was known, another figure or the other shaft."""
    known = draft.known(name)
    for figure in (each for each in figures if draft.transcript.is_now(each.place)):
        others = [each for each in figures if each is not figure and could_give(name, each)]
        bases = [each.unit.convert(each.numbers[0]) for each in others if each.unit]
        bases += [draft.facts[each].value for each in SHAFTS if name in SHAFTS and each in draft.facts]
        for base in bases if known is None else (known, *bases):
            yield from (base + sign * step for step in _steps(name, figure) for sign in (1, -1))
            yield from (base * factor for factor in _factors(figure))


def _steps(name: str, figure: Written) -> list[float]:
    """A difference has no offset: 18 °F more is 10 °C more."""
    if figure.unit is None or name == "power_hp":
        return list(figure.numbers)
    unit = figure.unit
    return [unit.convert(each) - unit.convert(0) for each in figure.numbers if could_give(name, figure)]


def _factors(figure: Written) -> Iterator[float]:
    """The figure as a multiple, a divisor, a percentage, a number of tenths or a share."""
    if figure.unit and figure.unit.dimension in _MEASURED:
        return
    for number in filter(None, figure.numbers):
        wholes = (100, 10, 1) if number < 1 else (100, 10)
        yield from (number, 1 / number, number / 100)
        yield from (1 + sign * number / whole for whole in wholes for sign in (1, -1))


def _totals(draft: Draft, name: str, figures: Sequence[Written]) -> Iterator[float]:
    """What is often told in parts, or the other way up."""
    plain = [each for each in figures if not (each.unit and each.unit.dimension in _MEASURED)]
    numbers = [number for each in plain for number in each.numbers[:1] if number > 0]
    args = draft.evidence.call.args
    if name == "ratio":
        yield from _in_series(figures)
    elif name == "quantity":
        yield from (sum(numbers), math.prod(numbers), sum(numbers) + 1) if numbers else ()
    elif name == "hours_per_day":
        yield from (number * shifts for number in numbers for shifts in _SHIFTS)
        for first, second in combinations(numbers, 2):
            yield from (first * second, first + second, (second - first) % 24, second + 12 - first)
    elif name == "starts_per_hour":
        for number in numbers:
            yield from (60 / number, 3600 / number, 60 * number, number / args.get("hours_per_day", 1))
        for count, period in combinations(numbers, 2):
            yield from (count / period, 60 * count / period, 60 * period / count)
    elif name == "peak_torque_nm" and "torque_nm" in draft.evidence.backed:
        yield from (args["torque_nm"] * each for figure in plain for each in _factors(figure) if each > 1)
    elif name == "service_factor":
        yield from (1 + number / 100 for number in numbers)


def _in_series(figures: Sequence[Written]) -> Iterator[float]:
    """Each stage is a ratio, or two pulleys, sprockets or speeds. A figure serves one stage."""
    stages = [
        ({figure}, value)
        for figure in figures
        for number in filter(None, figure.numbers)
        for value in (number, 1 / number)
        if trace("ratio", value, [figure])
    ]
    for one, other in pairwise(figures):
        if one.unit == other.unit or not (one.unit and other.unit):
            pairs = [(a, b) for a, b in product(one.numbers, other.numbers) if a and b]
            stages += [({one, other}, value) for a, b in pairs for value in (a / b, b / a)]
    for count in range(1, MOST_STAGES + 1):
        for chosen in combinations(stages, count):
            used = [figure for own, _ in chosen for figure in own]
            if len(used) == len(set(used)):
                yield math.prod(value for _, value in chosen)
