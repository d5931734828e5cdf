"""The only writer of a `Dialogue`: `apply` takes in what a message said, and `remember` what it was
answered.
"""

from typing import Any

from shaftmate.agent.dialogue.parts import family_of, model_of, name_of, next_size, shafts_of, with_variant
from shaftmate.agent.dialogue.response import Lookup, Response, Sizing
from shaftmate.agent.dialogue.state import BUILD, FIND, TASKS, Dialogue, Machine, Pending, Pick, Sale
from shaftmate.agent.present.alternatives import offered
from shaftmate.agent.understand.checks import updated
from shaftmate.agent.understand.claims import RATINGS, SHAFTS, Claim, Hold, Statement, Understanding, Unread
from shaftmate.agent.understand.facts.conditions import CONDITION
from shaftmate.knowledge import catalog
from shaftmate.knowledge.structs import replace
from shaftmate.tools.results import Matches, OrderCode, Selection, Verdict

MOST_OPEN_POINTS = 12
# What describes one coupling and not the machine, and so does not carry over to another.
_OF_THE_PART = ("families", "exclude_families", "element", "stainless")
# These say something of one turn only.
_PASSING = ("new_motor", "diameter_mm", "part", "sort_by", "limit")
_ON_THE_PICK = ("explain", "choose", "resize")


def apply(dialogue: Dialogue, understanding: Understanding) -> Dialogue:
    if understanding.intent("reset"):
        dialogue = Dialogue(inch=dialogue.inch, language=dialogue.language)
    dialogue = replace(
        dialogue,
        inch=dialogue.inch or understanding.inch,
        language=understanding.language or dialogue.language,
    )
    if is_undo(dialogue, understanding) and dialogue.before:
        return _with(dialogue, dialogue.focus, dialogue.before, before=None, pending=None, recent=())
    several = len(understanding.statements) > 1
    for statement in understanding.statements:
        subject = _subject(dialogue, statement)
        if statement.drops:
            dialogue = _without(dialogue, statement)
        elif task := task_of(statement, several):
            dialogue = _for_a_machine(dialogue, statement, task, subject)
        elif statement.intents:
            dialogue = replace(_turned_to(dialogue, statement), subject=subject)
    return dialogue


def speaking(dialogue: Dialogue, language: str | None) -> Dialogue:
    return replace(dialogue, language=language)


def with_sale(dialogue: Dialogue, sale: Sale) -> Dialogue:
    """Asking how to reach the customer takes the place of the open question."""
    asks = sale.person in ("request", "complaint")
    return replace(dialogue, sale=sale, pending=None if asks else dialogue.pending)


def with_machine(dialogue: Dialogue, index: int, machine: Machine) -> Dialogue:
    """The focus stays where it is."""
    return replace(_with(dialogue, index, machine), focus=dialogue.focus)


def is_undo(dialogue: Dialogue, understanding: Understanding) -> bool:
    return bool(understanding.intent("undo")) and not any(
        each.claims or each.parts or any(i.subject != "guessed" for i in each.intents)
        for each in understanding.statements
    )


def task_of(statement: Statement, several: bool) -> str | None:
    """The intent for which a statement's facts join its machine.

    An order code is a machine only as a line.
    """
    intent = statement.intents[0].name if statement.intents else None
    if statement.intents and statement.intents[0].subject == "spare" and not several:
        return None
    is_line = intent in ("decode", "specs") and (several or "quantity" in statement.claims)
    return intent if intent in (*TASKS, *_ON_THE_PICK) or is_line else None


def _with(dialogue: Dialogue, index: int, machine: Machine, **changes: Any) -> Dialogue:
    machines = (*dialogue.machines[:index], machine, *dialogue.machines[index + 1 :])
    return replace(dialogue, machines=machines, focus=min(index, len(machines) - 1), **changes)


def _without(dialogue: Dialogue, statement: Statement) -> Dialogue:
    kept = _for_a_machine(dialogue, statement, "select", None)
    machine = replace(kept.machine, task=None, pick=Pick(), dropped=True)
    return replace(with_machine(dialogue, kept.focus, machine), pending=None, before=None, subject=None)


def _turned_to(dialogue: Dialogue, statement: Statement) -> Dialogue:
    """A side question about another machine turns to it."""
    if statement.machine == dialogue.focus or statement.machine >= len(dialogue.machines):
        return dialogue
    return replace(dialogue, focus=statement.machine, pending=None)


def _subject(dialogue: Dialogue, statement: Statement) -> str | None:
    """What "it" means: the part that the message names, or else the last one of its machine."""
    subject = dialogue.subject
    if statement.parts:
        subject = name_of(statement.parts[-1])
    elif statement.machine != dialogue.focus:
        other = (
            dialogue.machines[statement.machine] if statement.machine < len(dialogue.machines) else Machine()
        )
        subject = other.pick.order_code or other.pick.model or other.part
    element = statement.claims.get("element")
    stated = (
        statement.parts
        and not statement.parts[-1].is_code
        and statement.parts[-1].model.endswith(("-R", "-Y", "-B"))
    )
    return with_variant(subject, element.value) if subject and element and not stated else subject


def _for_a_machine(dialogue: Dialogue, statement: Statement, task: str, subject: str | None) -> Dialogue:
    known = statement.machine < len(dialogue.machines)
    old = dialogue.machines[statement.machine] if known else Machine()
    if task in _ON_THE_PICK:
        machine = _on_the_pick(old, statement, subject)
    else:
        kept = {
            name: claim
            for name, claim in old.facts.items()
            if name not in _PASSING
            or (
                name == "part"
                and not statement.claims.keys() - {"element", "quantity"}
                and not statement.parts
            )
        }
        if task != "select" and statement.parts:
            kept = {name: claim for name, claim in kept.items() if name not in _OF_THE_PART}
        if task == "order_code":
            kept = _with_its_bores(
                kept,
                statement,
                statement.parts[-1].text.upper() if statement.parts else dialogue.subject,
                old,
            )
        facts = updated(kept, statement)
        machine = replace(
            old,
            facts={
                name: Claim(name, c.value, c.quote, rule=c.rule * (name == "families"), origin=c.origin)
                for name, c in facts.items()
            },
            label=old.label
            if old.label and not any(n.startswith("#") for n in set(statement.names) - set(old.names))
            else statement.label or old.label,
            names=tuple(dict.fromkeys((*old.names, *statement.names)))[-16:],
            holds=_open_holds(old, statement, facts),
            unread=_open_unread(old, statement),
            task=task,
            dropped=False,
            earlier=_earlier(old, facts) if old.facts else {},
            part=None if task in ("select", "find") else subject,
            chosen=None if "families" in statement.claims else old.chosen,
            skipped=tuple(
                name for name in (*old.skipped, statement.skips) if name and name not in statement.claims
            ),
        )
    changed = bool(statement.claims or statement.withdrawn) or task in ("choose", "resize")
    return _with(
        dialogue,
        statement.machine,
        machine,
        subject=machine.part or subject,
        aside={},
        recent=tuple(statement.claims) or dialogue.recent,
        before=(old if known else None) if changed else dialogue.before,
    )


def _earlier(machine: Machine, facts: dict[str, Claim]) -> dict[str, tuple[Any, Any]]:
    """So that "back to what I first said" can be done."""
    earlier = dict(machine.earlier)
    for name, old in machine.facts.items():
        is_a_figure = type(old.value) in (int, float) and name not in _PASSING
        if is_a_figure and (name not in facts or facts[name].value != old.value):
            earlier[name] = (earlier[name][0] if name in earlier else old.value, old.value)
    return earlier


def _on_the_pick(machine: Machine, statement: Statement, subject: str | None) -> Machine:
    """ "The second one" and "one size up"."""
    intent, offers = statement.intents[0], machine.pick.offered
    if intent.name == "resize" and subject and (model := next_size(subject, intent.subject)):
        return replace(machine, task="check", part=model)
    if intent.name != "choose":
        return machine
    if statement.parts and model_of(subject or "") not in offers:
        return replace(machine, task="check", part=subject)
    wished = statement.claims["families"].value if "families" in statement.claims else []
    if statement.parts:
        return replace(machine, chosen=family_of(subject or ""))
    if isinstance(intent.subject, int) and 0 < intent.subject <= machine.pick.named:
        return replace(machine, chosen=family_of(offers[intent.subject - 1]))
    if family := next((family_of(model) for model in offers if family_of(model) in wished), None):
        return replace(machine, chosen=family)
    return replace(machine, facts=updated(machine.facts, statement), chosen=None)


def _with_its_bores(
    facts: dict[str, Claim], statement: Statement, code: str | None, machine: Machine
) -> dict[str, Claim]:
    """ "The same with clamp hubs": an order code's bores become the shafts, less what is being changed."""
    if not code or code == machine.pick.order_code:
        return facts
    changed = ("hub", "keyway") if "hub" in statement.claims else statement.claims.keys() & {"keyway"}
    sides = {
        name: value for name, value in shafts_of(code).items() if name.removeprefix("driven_") not in changed
    }
    return facts | {name: Claim(name, value, code) for name, value in sides.items()}


def _open_holds(machine: Machine, statement: Statement, facts: dict[str, Claim]) -> tuple[Hold, ...]:
    """A doubt lasts until its fact is given or withdrawn, or its question is answered."""
    if not (machine.holds or statement.holds):
        return ()
    given = {name.removeprefix("output_") for name in (*statement.claims, *statement.withdrawn)}
    given |= {"power_kw"} if "power_hp" in given else {"driver_shaft_mm"} if "frame" in given else set()
    lasting = [
        hold
        for hold in machine.holds
        if hold not in (statement.settles, *statement.closes)
        and (hold.field or "").removeprefix("output_") not in given
    ]
    holds = dict.fromkeys((*lasting, *statement.holds))
    return tuple(h for h in holds if h.kind != "maybe_condition" or CONDITION + h.values[0] not in facts)[
        :MOST_OPEN_POINTS
    ]


def _open_unread(machine: Machine, statement: Statement) -> tuple[Unread, ...]:
    """Words stay unread until the user says what they are, or that they do not matter."""
    if not (machine.unread or statement.unread):
        return ()
    dismissed = (
        statement.settles if statement.settles and statement.settles.kind in ("unread", "foreign") else None
    )
    given, restated = statement.values(), any(name in statement.claims for name in RATINGS)

    def is_open(unread: Unread) -> bool:
        if unread in statement.closes:
            return False
        if dismissed and (unread.quote == dismissed.quote or unread.reason == dismissed.kind):
            return False
        if unread.reason == "foreign":  # Only saying a known drive all again makes it needless.
            return not (restated and machine.facts.keys() & RATINGS and given.keys() >= set(SHAFTS))
        if unread.anything:
            return not restated
        alone = len(unread.readings) == 1
        numbers = {value for _, value in unread.readings if isinstance(value, int | float)}
        named = any(value in numbers for value in given.values() if isinstance(value, float))
        return not named and not (alone and unread.readings[0][0] in given)

    new = [replace(each, place=(0, 0)) for each in statement.unread if each.readings or each.anything]
    # A reading may be a list, as of families, which has no hash.
    unread = list({repr(each): each for each in (*filter(is_open, machine.unread), *new)}.values())
    if len(unread) > MOST_OPEN_POINTS:
        unread[MOST_OPEN_POINTS - 1 :] = [replace(unread[MOST_OPEN_POINTS], anything=True)]
    return tuple(unread)


def remember(dialogue: Dialogue, response: Response, last: str | None, aside: dict[str, object]) -> Dialogue:
    """Note each machine's answer, the part that it names, and the question that is left open."""
    for part in response.parts:
        if isinstance(part, Sizing) and part.number:
            dialogue = _answered(dialogue, part.number - 1, _pick(part))
        elif isinstance(part, Lookup) and part.number:
            dialogue = _answered(dialogue, part.number - 1, _named(part, dialogue.machines[part.number - 1]))
    ask = response.ask
    if ask and ask.machine and ask.machine.number - 1 != dialogue.focus:
        dialogue = _answered(dialogue, ask.machine.number - 1, dialogue.machines[ask.machine.number - 1].pick)
        last = dialogue.machine.task
    pending = Pending(ask.field, {each.reply: each.value for each in ask.options}, ask.hold) if ask else None
    numbers = {part.number - 1 for part in response.parts if isinstance(part, Sizing) and part.number}
    group = tuple(sorted(numbers)) if len(numbers) > 1 else () if numbers else dialogue.group
    stays = last is None and ask is None
    return replace(
        dialogue,
        pending=dialogue.pending if stays else pending,
        last=last or dialogue.last,
        aside=aside if last else dialogue.aside,
        language=response.language,
        group=group,
    )


def _answered(dialogue: Dialogue, index: int, pick: Pick) -> Dialogue:
    machine = dialogue.machines[index]
    if (
        machine.task == "check"
        and dialogue.before
        and dialogue.before.task == "select"
        and pick.model is None
    ):
        return _with(
            dialogue,
            index,
            dialogue.before,
            subject=dialogue.before.pick.order_code or dialogue.before.pick.model,
        )
    subject = pick.order_code or pick.model if machine.task != "check" else machine.part
    return _with(dialogue, index, replace(machine, pick=pick), subject=subject or machine.part)


def _pick(sizing: Sizing) -> Pick:
    result, best = sizing.call.result, sizing.pick
    if isinstance(result, Verdict):
        passes = result.status != "no_fit"
        return Pick(result.model if passes else None, result.order_code, sizing.firm, result.design_torque_nm)
    if best is None or not isinstance(result, Selection):
        return Pick()
    sides = {each.field: each.value for each in result.assumptions if each.field == "driver_shaft_mm"}
    sides |= {"hub": best.hub} | ({"driven_hub": best.driven_hub} if best.driven_hub != best.hub else {})
    first = result.candidates[0]
    named = [first, *offered(result, first)]
    models = tuple(dict.fromkeys(each.model for each in (*named, *result.candidates)))
    return Pick(
        best.model, best.order_code, sizing.firm, best.design_torque_nm, dict(sides), models, len(named)
    )


def _named(lookup: Lookup, machine: Machine) -> Pick:
    result = lookup.call.result
    if isinstance(result, OrderCode):
        return Pick(
            result.model,
            result.order_code if lookup.call.name == BUILD or lookup.is_item else None,
            lookup.firm,
        )
    if lookup.call.name == FIND and isinstance(result, Matches):
        return Pick(only_size(result, machine))
    return Pick(lookup.call.args.get("model"))


def only_size(matches: Matches, machine: Machine) -> str | None:
    """The one size that matches a measured part, and the colour of its element if that was said."""
    found = [catalog().models[each.model] for each in matches.couplings]
    if element := machine.facts.get("element"):
        found = [model for model in found if model.variant == element.value]
    models, sizes = {model.model for model in found}, {model.size or model.model for model in found}
    return (models if len(models) == 1 else sizes).pop() if len(sizes) == 1 else None
