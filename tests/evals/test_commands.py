"""`shaftmate eval` fails on a miss, and `shaftmate bench` measures what it says. No speed is asserted."""

import itertools
import json

from support.scripted_model import ScriptedModel

from shaftmate.agent import Agent
from shaftmate.channels.cli import main
from shaftmate.evals import scorecard
from shaftmate.evals.bench import BENCHMARKS
from shaftmate.evals.bench.figures import timed
from shaftmate.evals.bench.workload import drives, sentence


def test_a_miss_in_your_own_questions_fails_the_run(tmp_path, capsys):
    case = {"text": "coupling for 4 kW at 1450 rpm", "tool": "select_coupling", "args": {"power_kw": 5}}
    (tmp_path / "mine.jsonl").write_text(json.dumps(case))
    assert main(["eval", str(tmp_path / "mine.jsonl"), "--repeat", "2"]) == 1
    printed = capsys.readouterr().out
    assert printed.count("power_kw is 4.0, not 5") == 2
    assert printed.endswith("2 missed.\n")


def test_a_model_that_invents_figures_is_reported_and_the_agent_passes():
    liar = ScriptedModel()
    _, alone, through_agent = scorecard.of_the_guard(liar)
    assert (alone.right, through_agent.right, through_agent.passed) == (0, through_agent.total, True)


def test_the_workload_never_repeats_and_its_sentences_say_the_same():
    sample = list(itertools.islice(drives(), 20_000))
    assert len({drive["power_kw"] for drive in sample}) == len(sample)
    for drive in sample[:5]:
        assert Agent().ask(sentence(drive)).tool_calls[0].args == drive


def test_a_figure_is_held_against_its_target():
    assert (timed("work", 4, 1, 4).met, timed("work", 4.1, 1, 4).met) == (True, False)


def test_benchmarks_run_in_this_process_and_against_a_server(capsys):
    figures = [figure for name in ("calls", "conversations") for figure in BENCHMARKS[name](0.01)]
    assert [bool(figure.baseline) for figure in figures] == [True, True, False]
    assert figures[-1].measured.startswith("0 with an error")
    assert (main(["bench", "tokens", "--quick"]), main(["bench", "nothing"])) == (0, 2)
    assert "The tool schemas" in capsys.readouterr().out
