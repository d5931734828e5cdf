"""What keeps an answer from being firm: as the condition beside the code, and as a sentence of its own."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from shaftmate.agent.dialogue.response import Hold
from shaftmate.agent.present.blocks import Obstacle
from shaftmate.tools.fields import describe, label, phrase
from shaftmate.tools.sentences import Sentence, say

SHAFTS = ("driver_shaft_mm", "driven_shaft_mm")
QUOTE_CHARS = 60
MOST_QUOTED = 4
# "The poles is 4" and "the starting is direct start" are no English.
_NO_SUBJECT = (
    "poles",
    "starts_per_hour",
    "start",
    "driver",
    "conditions",
    "exclude_family",
    "exclude_families",
)
_RULED_OUT = {
    "lifting_people": say("if it lifts no people"),
    "explosive_atmosphere": say("if the atmosphere is not explosive"),
    "food_contact": say("if it touches no food"),
    "immersion": say("if it is not immersed"),
    "vacuum": say("if it does not run in a vacuum"),
    "shaft_not_round": say("if both shafts are plain and round"),
    "certificate": say("if it needs no certificate"),
}


def short(quote: str) -> str:
    """The user's words, on one line and cut to a length that a sentence can hold."""
    words = " ".join(quote[: 4 * QUOTE_CHARS].split())
    return words if len(words) <= QUOTE_CHARS else f"{words[: QUOTE_CHARS - 1].rstrip()}…"


def names(hold: Hold) -> list[Sentence]:
    return [label(field) for field in hold.fields or (hold.field or "",)]


def label_in(field: str, known: Mapping[str, Any]) -> Sentence:
    """Behind a reduction, the driving shaft is not the motor's."""
    geared = field == "driver_shaft_mm" and known.get("ratio", 1) != 1
    return say("output shaft of the reduction") if geared else label(field)


def is_a_subject(field: str, value: object) -> bool:
    """Whether "the <field> is <value>" can be said. Otherwise the fact is named whole, as in "4 poles"."""
    return field not in _NO_SUBJECT and not isinstance(value, bool)


def conditions(holds: Sequence[Hold], args: Mapping[str, Any]) -> Iterator[Sentence]:
    """The clauses that follow "X fits,". `args` are those that the part was sized on.

    Two unknown shafts make one clause, and so do all the words that were not placed.
    """
    neither_shaft = {hold.field for hold in holds if hold.kind == "missing"}.issuperset(SHAFTS)
    unplaced = []
    for hold in holds:
        if neither_shaft and hold.kind == "missing" and hold.field in SHAFTS:
            yield say("if its bores suit both shafts")
        elif clause := _condition(hold, args):
            yield clause
        else:
            unplaced.append(say("“{quote}”", quote=short(hold.quote)))
    if unplaced:
        yield say("unless {quotes:or} changes it", quotes=unplaced[:MOST_QUOTED])


def _condition(hold: Hold, args: Mapping[str, Any]) -> Sentence | None:
    field, quote = hold.field or "", short(hold.quote)
    match hold.kind:
        case "missing":
            return _once_known(hold, args)
        case "table_shaft":
            return say("if the motor shaft is the standard {shaft:mm}", shaft=hold.values[0])
        case "ambiguous" if field in args:
            return say("if “{quote}” means {value}", quote=quote, value=phrase(field, args[field]))
        case "contradiction":
            return say("if I have the conflicting {fields:and} right", fields=names(hold))
        case "disputed" if hold.values[0] is None:
            return None
        case "unsure" | "untraced" | "disputed":
            value = args.get(field, hold.values[0] if hold.values else "")
            if not is_a_subject(field, value):
                return say("if “{fact}” is right", fact=phrase(field, value))
            name = label_in(field, args)
            return say("if the {field} really is {value}", field=name, value=describe(field, value))
        case "foreign":
            return say("unless the words that I could not read change it")
        case "maybe_condition":
            return _RULED_OUT[hold.values[0]]
        case "coupling_place" if "ratio" in args:
            return say("if it sits after the reduction")
        case "coupling_place":
            return say("if it sits before the reduction, on the motor shaft")
    return None


def obstacle(hold: Hold) -> Obstacle:
    field = hold.values[0] if hold.kind == "maybe_condition" else hold.field
    return Obstacle(kind=hold.kind, field=field, sentence=sentence(hold))


def sentence(hold: Hold) -> Sentence:
    field, quote = hold.field or "", short(hold.quote)
    match hold.kind:
        case "missing":
            return say("The {field} is not known yet.", field=label(field))
        case "table_shaft":
            return say("The {shaft:mm} motor shaft is the usual one, not yet measured.", shaft=hold.values[0])
        case "ambiguous":
            return say("“{quote}” can be read in more than one way.", quote=quote)
        case "contradiction":
            return say("The {fields:and} do not agree.", fields=names(hold))
        case "unsure":
            return say("I am not sure of the {field}.", field=label(field))
        case "untraced":
            return say("I did not find the {field} in your words.", field=label(field))
        case "disputed":
            return say(
                "There are two readings of the {field}, and one needs a larger size.", field=label(field)
            )
        case "foreign":
            return say("Part of the message is in a language that I do not read.")
        case "maybe_condition" if not quote:
            return say(
                "This may be a case of {condition}. The catalogs do not cover that, and the maker would have "
                "to approve the coupling.",
                condition=describe("conditions", hold.values[0]),
            )
        case "maybe_condition":
            return say(
                "“{quote}” may mean {condition}. The catalogs do not cover that, and the maker would have "
                "to approve the coupling.",
                quote=quote,
                condition=describe("conditions", hold.values[0]),
            )
        case "coupling_place":
            return say("The torque is far higher after the reduction than before it.")
    return say("I could not place “{quote}”, and it could call for another part.", quote=quote)


def _once_known(hold: Hold, args: Mapping[str, Any]) -> Sentence:
    if hold.field == "driven_shaft_mm":
        return say("if its bores suit the driven shaft")
    if hold.field == "driver_shaft_mm" and "ratio" in args:
        return say("if its bores suit the reduction's output shaft")
    if hold.field == "driver_shaft_mm":
        return say("if its bores suit the motor shaft")
    if hold.field == "speed_rpm":
        return say("if the speed is within its limit")
    return say("unless the {field} changes it", field=label(hold.field or ""))
