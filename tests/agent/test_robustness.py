"""No text makes the agent raise, and its work grows with the length of the text and no faster."""

import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shaftmate.agent import MAX_MESSAGE_CHARS, Agent
from shaftmate.agent.reading import read_arguments
from shaftmate.agent.vocabulary import CUE_FILES, phrases, table

LISTINGS = [
    listing for file in CUE_FILES for values in table(file)["cues"].values() for listing in values.values()
]
cues = st.sampled_from([list(phrases(listing)) for listing in LISTINGS]).flatmap(st.sampled_from)
unit_words = st.sampled_from([next(phrases(unit["words"])) for unit in table("units").values()])
numbers = st.sampled_from(
    ["0", "1", "2", "4", "28", "50", "1450", "7,5", "1-1/8", "1/0", "9e99", "1e-99", "-5", "half"]
)
parts = st.sampled_from(
    ["ALS-055-R", "ALS-055", "AL-090 19N-24H", "SFH-150G", "ALS-050", "L-090", "132M", "SFU"]
)
marks = st.sampled_from([*',./-x:()"\n?', "and", "to", "or"])
pieces = cues | numbers | st.tuples(numbers, unit_words).map(" ".join) | parts | marks
jumbles = st.tuples(st.sampled_from([" ", " ", ""]), st.lists(pieces, max_size=12)).map(
    lambda p: p[0].join(p[1])
)


@settings(max_examples=200)
@given(st.lists(jumbles | st.text(st.characters(), max_size=40), min_size=1, max_size=4))
def test_no_conversation_raises(turns):
    agent = Agent()
    for text in turns:
        reply = agent.ask(text, "c")
        assert reply.text
        assert reply.model_dump_json()
    assert len(agent.history("c")) == len(turns)


@given(st.integers(1, 9999), st.integers(100, 30_000), st.integers(4, 120), st.integers(4, 120), st.randoms())
def test_facts_are_read_in_any_order_among_noise(watts, rpm, driver, driven, random):
    clauses = [
        f"{watts} W",
        f"{rpm} rpm",
        f"motor shaft {driver} mm",
        f"driven shaft {driven}",
        "400 V",
        "qty 12",
    ]
    random.shuffle(clauses)
    found = read_arguments(", ".join(clauses))
    assert [
        found[name] for name in ("power_kw", "speed_rpm", "driver_shaft_mm", "driven_shaft_mm")
    ] == pytest.approx([watts / 1000, rpm, driver, driven])


def test_half_a_character_does_not_spoil_the_reply():
    assert "oil" in Agent().ask("does oil \ud800 harm the spider?").model_dump_json()


def lines_run(text):
    """Work, counted in lines of Python run, which no busy machine can disturb."""
    count = 0

    def trace(*_):
        nonlocal count
        count += 1
        return trace

    outer = sys.gettrace()
    sys.settrace(trace)
    try:
        Agent().ask(text)
    finally:
        sys.settrace(outer)
    return count


@pytest.mark.parametrize(
    "piece",
    [
        "28 ",
        "5x",
        "motor shaft 28 mm, not 30, ",
        "both shafts same pump ",
        "3 kW 10:1 after the gearbox 100 rpm 5 Nm ",
        "sorry 8 h shift 2 starts ",
        "clamp key motor 8 mm ",
        "one hundred and ",
        "AL-090 24H key 8 ",
        "132M frame SF 1.15 ",
    ],
)
def test_work_grows_linearly(piece):
    Agent().ask(piece * 3)
    assert lines_run(piece * 160) < 4.6 * lines_run(piece * 40)


def test_a_message_past_the_limit_is_refused_and_one_at_it_is_answered():
    agent = Agent()
    assert agent.ask("3 kW 1450 rpm".ljust(MAX_MESSAGE_CHARS, "x")).tool_calls
    with pytest.raises(ValueError, match="20,001 characters, and the limit is 20,000"):
        agent.ask("x" * (MAX_MESSAGE_CHARS + 1), "c")
    assert agent.history("c") is None
