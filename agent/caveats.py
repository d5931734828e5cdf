"""What a reply says of things that the tools cannot answer."""

from shaftmate.agent.conversation import State
from shaftmate.agent.reading import Reading
from shaftmate.agent.reply import ToolCall
from shaftmate.agent.routing import CHECK, SELECT, TASKS
from shaftmate.agent.vocabulary import table

# These bear on any later answer for the same machine, so they are named again with each.
_LASTING = ("atex", "food", "environment", "shaft_form", "inch_key")


def caveats(reading: Reading, state: State, call: ToolCall | None) -> str:
    """What was asked for and cannot be honoured, and what was read and left unused."""
    wording = table("wording")
    named = set(reading.cues.get("limit", ()))
    state.limits = [limit for limit in _LASTING if limit in named or limit in state.limits]
    if call and call.name in TASKS:
        named.update(state.limits)
    if not call or call.name not in TASKS or call.args.get("hub") in ("clamp", "friction"):
        named.discard("plain_shaft")
    notes = []
    if call and call.name in (SELECT, CHECK):
        notes = list(dict.fromkeys(reading.notes))
        if reading.unplaced and not (reading.values or reading.doubts or reading.cleared or reading.parts):
            notes.append("unplaced")
        if "after_gearbox" in (state.asked, *state.skipped) and "after_gearbox" not in state.facts:
            notes.append("before_gearbox")
    limits = [text for limit, text in wording["limits"].items() if limit in named]
    return " ".join([*limits, *(wording["notes"][note] for note in notes)])


def small_talk(reading: Reading, state: State, has_caveats: bool) -> str:
    """The reply to a message that calls for no tool. Where a caveat answers it, that is enough."""
    wording = table("wording")["talk"]
    if kind := next((kind for kind in wording if reading.says("talk", kind)), None):
        return "" if has_caveats and kind in ("help", "thanks", "greeting") else str(wording[kind])
    if has_caveats:
        return ""
    return str(wording["reset" if reading.says("follow", "reset") else "unread" if state.tool else "unknown"])
