"""Sort a call's arguments into those that the user's quoted words back, and the rest."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any

from shaftmate.agent.llm.calls import ModelCall
from shaftmate.agent.llm.tracing import as_quotient, could_give, in_unit_of, is_number, trace
from shaftmate.agent.llm.transcript import Transcript, Written, overlap
from shaftmate.agent.understand.claims import Place
from shaftmate.agent.understand.facts.conditions import CONDITION
from shaftmate.agent.understand.folding import fold
from shaftmate.tools.motors import read_frame
from shaftmate.tools.names import family_names
from shaftmate.tools.sizing.drive import POWER_AGREEMENT

_PLURALS = {"family": "families", "exclude_family": "exclude_families"}
# Everyday words too, which the rules may have tied to the wrong number: "38 qty 4", "38 a 42".
_LOOSE_UNITS = ("pieces", "times", "days", "teeth", "am", "A", "in", "s")


@dataclass(frozen=True, slots=True)
class Given:
    """An argument as a fact. `place` is that of its quote, if the user wrote those words."""

    field: str
    value: Any
    place: Place | None = None
    figure: Written | None = None


@dataclass(slots=True)
class Evidence:
    """One call against the transcript. `quoted` and `ignored` are the places that it has read.

    `places` has each field's quotes, whether or not they back it. `terms` are the figures of derived values.
    """

    call: ModelCall
    backed: dict[str, Given] = field(default_factory=dict)
    unbacked: dict[str, Given] = field(default_factory=dict)
    quoted: list[Place] = field(default_factory=list)
    ignored: list[Place] = field(default_factory=list)
    places: dict[str, list[Place]] = field(default_factory=dict)
    terms: list[Place] = field(default_factory=list)

    @property
    def given(self) -> dict[str, Given]:
        return self.unbacked | self.backed

    @property
    def figures(self) -> list[Place]:
        return [each.figure.place for each in self.backed.values() if each.figure] + self.terms


def weigh(calls: Sequence[ModelCall], transcript: Transcript) -> list[Evidence]:
    """Words that stand twice are taken in turn, and are ignored only where no call quotes them."""
    taken: list[Place] = []
    weighed = [_weighed(call, transcript, taken) for call in calls]
    for evidence in weighed:
        for places in map(transcript.find, evidence.call.ignore):
            evidence.ignored += [place for place in places if not overlap(place, taken)] or places[:1]
    return weighed


def _weighed(call: ModelCall, transcript: Transcript, taken: list[Place]) -> Evidence:
    evidence = Evidence(call)
    for name, words in call.quotes:
        evidence.places.setdefault(name, []).extend(
            _untaken_first(transcript.find(words), taken, transcript)[:1]
        )
    for name, value in call.args.items():
        quotes = [words for quoted, words in call.quotes if _is_same_fact(quoted, name)]
        places = [
            place for words in quotes for place in _untaken_first(transcript.find(words), taken, transcript)
        ]
        backed = next((found for place in places if (found := _backed(name, value, place, transcript))), None)
        if backed and backed.place:
            taken.append(backed.place)
            evidence.quoted.append(backed.place)
            evidence.backed |= {each.field: each for each in _as_facts(backed)}
        else:
            latest = max(evidence.places.get(name) or places[:1], default=None)
            place = latest if latest and not _contradicts(name, latest, transcript) else None
            evidence.unbacked |= {each.field: each for each in _as_facts(Given(name, value, place))}
    _keep_one_power(evidence)
    for name, words in call.quotes:
        if not any(_is_same_fact(name, failed) for failed in evidence.unbacked):
            places = transcript.find(words)
            if name not in call.args or not set(places) & set(evidence.quoted):
                evidence.quoted += _untaken_first(places, evidence.quoted, transcript)[:1]
    for words in (*(words for _, words in call.ruled_out), *call.unmet):
        evidence.quoted += transcript.find(words)[:1]
    return evidence


def _keep_one_power(evidence: Evidence) -> None:
    """A plate's "5.5 kW / 7.5 hp" is one rating, of which the horsepower is the rounded form."""
    kw, hp = evidence.backed.get("power_kw"), evidence.backed.get("power_hp")
    if kw and hp and abs(in_unit_of("power_kw", "power_hp", hp.value) / kw.value - 1) <= POWER_AGREEMENT:
        del evidence.backed["power_hp"]
        evidence.terms += [hp.figure.place] if hp.figure else []


def _contradicts(name: str, place: Place, transcript: Transcript) -> bool:
    """Whether words that do not back a value hold another figure of its kind."""
    return any(could_give(name, each) for each in transcript.figures_in(place))


def _is_same_fact(one: str, other: str) -> bool:
    return _PLURALS.get(one, one) == _PLURALS.get(other, other) or {one, other} == {"power_kw", "power_hp"}


def _untaken_first(places: list[Place], taken: Sequence[Place], transcript: Transcript) -> list[Place]:
    return sorted(places, key=lambda place: (-transcript.turn(place), place in taken))


def _backed(name: str, value: Any, place: Place, transcript: Transcript) -> Given | None:
    """A number, frame or series must be in the words. For a choice, such as a load, any will do."""
    if name == "frame":
        frame, words = read_frame(value), "".join(fold(transcript.words(place))[0].split())
        return Given(name, value, place) if frame and frame.name.split()[-1].lower() in words else None
    if name in (*_PLURALS, *_PLURALS.values()):
        named = any(overlap(place, transcript.find(each)) for each in family_names())
        return Given(name, value, place) if named else None
    if not is_number(value):
        return Given(name, value, place)
    figures = transcript.figures_in(place)
    loose = (
        replace(each, unit=None)
        for each in figures
        if each.unit
        and (each.loose or (each.unit.name in _LOOSE_UNITS and each.place[1] > place[1]))
        and not could_give(name, each)
    )
    found = trace(name, value, figures) or trace(name, value, loose)
    if found:
        return Given(found.field, found.value, place, found.figure)
    if name == "ratio" and (ratio := as_quotient(value, figures)):
        return Given(name, ratio, place)
    return (
        Given(name, value, place) if not figures and _numerals(transcript.words(place)) == [value] else None
    )


def _numerals(words: str) -> list[float]:
    """The numbers that are written in characters, as in "四极" and "一千四百五十转"."""
    numbers = []
    for are_numerals, run in groupby(words.replace("两", "二"), str.isnumeric):
        if not are_numerals:
            continue
        total = digit = 0.0
        for value in map(unicodedata.numeric, run):
            if value >= 10:
                total, digit = total + (digit or 1) * value, 0
            else:
                digit = value
        numbers.append(total + digit)
    return numbers


def _as_facts(given: Given) -> Iterator[Given]:
    """A machine keeps each condition as a fact of its own, and families as lists."""
    if given.field == "conditions":
        yield from (replace(given, field=CONDITION + name, value=True) for name in given.value)
    elif given.field in _PLURALS:
        yield replace(given, field=_PLURALS[given.field], value=[given.value])
    elif given.value != [] and given.field != "model":
        yield given
