import pytest

from shaftmate.agent import Agent, Reply, ToolCall
from shaftmate.evals.questions import judge, load_cases, load_sets, score


@pytest.mark.parametrize("name", load_sets())
def test_every_labelled_case_is_answered_rightly(name):
    cases = load_sets()[name]
    result = score(Agent(), cases)
    assert result.total == len(cases) > 0
    assert result.misses == ()


def reply_with(name, **args):
    return Reply(text="", conversation_id="", tool_calls=[ToolCall(name=name, args=args, result={})])


CASE = {
    "text": "…",
    "tool": "select_coupling",
    "args": {"power_kw": 3.7285, "hub": "clamp"},
    "shafts": [8, 10],
    "absent": ["torque_nm"],
}
RIGHT = {"power_hp": 5, "hub": "clamp", "driver_shaft_mm": 10, "driven_shaft_mm": 8}


def test_the_scorer_takes_hp_and_shafts_in_either_order():
    assert judge(CASE, reply_with("select_coupling", **RIGHT)) is None


@pytest.mark.parametrize(
    ("change", "misread"),
    [
        ({"power_hp": 5.1}, True),
        ({"torque_nm": 20}, True),
        ({"driven_shaft_mm": 12}, True),
        ({"power_hp": None}, False),
        ({"driven_shaft_mm": None}, False),
        ({"hub": "key"}, False),
    ],
)
def test_the_scorer_tells_a_wrong_number_from_one_left_out(change, misread):
    assert judge(CASE, reply_with("select_coupling", **RIGHT | change)).misread is misread


def test_the_scorer_notices_the_wrong_tool():
    assert judge(CASE, reply_with("find_couplings")).faults == ("called find_couplings, not select_coupling",)
    assert judge({"text": "hi", "tool": None}, reply_with("select_coupling")).faults == (
        "called select_coupling",
    )


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("{oops", "Invalid JSON"),
        ('{"text": "hi"}', "tool"),
        ('{"tool": null}', "text or turns"),
        ('{"text": "hi", "tool": "size"}', "one of"),
    ],
)
def test_a_bad_line_is_named_with_its_file(tmp_path, line, cause):
    path = tmp_path / "mine.jsonl"
    path.write_text('{"text": "hi", "tool": null}\n\n' + line)
    with pytest.raises(ValueError, match=f"mine.jsonl, line 3: .*{cause}"):
        load_cases(path)
