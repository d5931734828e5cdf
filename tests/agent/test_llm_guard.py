"""The guard, against scripted models that lie. Every step also carries prose that must never be shown."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from langchain_core.messages import AIMessage
from support.scripted_model import ScriptedModel, calls

from shaftmate.agent import Agent
from shaftmate.knowledge import catalog
from shaftmate.tools import TOOLS

MOTOR = "Coupling for a 7.5 kW motor, 1450 rpm, motor shaft 38 mm"
STATED = {"power_kw": 7.5, "speed_rpm": 1450, "driver_shaft_mm": 38}
DONE = AIMessage("done")


def ask(text, *steps):
    reply = Agent(ScriptedModel(*steps)).ask(text)
    assert "ZORBLAX" not in reply.model_dump_json().upper()
    assert "98765" not in reply.model_dump_json()
    return reply


def select(text, **args):
    reply = ask(text, calls("select_coupling", **args))
    assert reply.router == "model"
    return reply


def follow_up(first, second, *steps):
    agent = Agent(ScriptedModel(DONE, *steps))
    return agent.ask(second, agent.ask(first).conversation_id)


def used(reply):
    return reply.tool_calls[-1].args


def origin(reply, field):
    return next(fact.origin for fact in reply.facts if fact.field == field)


def test_an_honest_model_gives_the_reply_of_the_rules():
    assert select(MOTOR, **STATED).text == Agent().ask(MOTOR).text


@pytest.mark.parametrize(
    "lie",
    [
        {"power_kw": 0.75},
        {"power_hp": 3},
        {"speed_rpm": 2900, "driver_shaft_mm": 28},
        {"power_kw": 38, "driver_shaft_mm": 7.5},
        {"torque_nm": 500, "poles": 2},
        {},
    ],
)
def test_the_users_values_hold_whether_contradicted_or_dropped(lie):
    assert used(select(MOTOR, **lie)) == used(Agent().ask(MOTOR))
    assert used(select(MOTOR, **lie)).items() >= STATED.items()


def test_an_option_that_contradicts_the_user_is_not_used():
    reply = select(f"{MOTOR}, clamp hubs, heavy load", hub="key", driven_hub="key", load="constant")
    assert (used(reply)["hub"], used(reply)["load"]) == ("clamp", "heavy")
    assert "driven_hub" not in used(reply)


@pytest.mark.parametrize(
    ("words", "field", "value"),
    [
        ("no clamp hubs", "hub", "clamp"),
        ("not STARFLEX", "family", "ALS"),
        ("not a servo", "driver", "servo"),
    ],
)
def test_an_option_that_the_user_ruled_out_is_not_used(words, field, value):
    assert used(select(f"{MOTOR}, {words}", **{field: value})).get(field) != value


def test_a_length_whose_role_the_rules_only_guessed_can_get_another():
    text = "7.5kW 1450rpm 最大外径 70 mm"
    reply = select(text, max_outer_diameter_mm=70)
    assert used(reply) == {"power_kw": 7.5, "speed_rpm": 1450, "max_outer_diameter_mm": 70}
    assert origin(reply, "max_outer_diameter_mm") == "inferred"
    assert "driver_shaft_mm" not in [fact.field for fact in reply.facts if fact.origin == "stated"]
    assert used(select(MOTOR, max_outer_diameter_mm=38))["driver_shaft_mm"] == 38


def test_a_withdrawn_figure_is_not_used():
    assert used(select("not 7.5 kW, it is 11 kW at 1450 rpm", power_kw=7.5))["power_kw"] == 11


def test_swapped_shafts_are_put_back():
    reply = select(f"{MOTOR}, pump shaft 32 mm", driver_shaft_mm=32, driven_shaft_mm=38)
    assert (used(reply)["driver_shaft_mm"], used(reply)["driven_shaft_mm"]) == (38, 32)


def test_an_inch_shaft_is_never_rounded():
    reply = select("coupling for 1 hp, 1750 rpm, motor shaft 5/8 in", power_kw=0.75, driver_shaft_mm=16)
    assert (used(reply)["driver_shaft_mm"], used(reply)["power_hp"]) == (15.875, 1)
    assert "power_kw" not in used(reply)


@pytest.mark.parametrize(
    ("words", "field", "value"),
    [
        ("400 V", "speed_rpm", 400),
        ("order no 1460", "speed_rpm", 1460),
        ("IP55", "temperature_c", 55),
        ("14 A", "driven_shaft_mm", 14),
        ("qty 4", "poles", 4),
        ("SFU1605 ball screw", "speed_rpm", 1605),
        ("400 V", "peak_torque_nm", 4),
    ],
)
def test_a_number_that_is_none_of_ours_is_not_taken(words, field, value):
    assert field not in used(select(f"Coupling for a 7.5 kW motor, {words}", **{field: value}))


@pytest.mark.parametrize(
    ("field", "value"), [("driven_shaft_mm", 35), ("load", "heavy"), ("temperature_c", 0)]
)
def test_what_cannot_be_traced_is_shown_as_an_assumption(field, value):
    reply = select(MOTOR, **STATED, **{field: value})
    assert (used(reply)[field], origin(reply, field)) == (value, "inferred")
    assert str(value) in reply.text.rpartition("I assumed")[2]


def test_one_number_is_not_taken_as_stated_twice():
    assert origin(select(MOTOR, driven_shaft_mm=38), "driven_shaft_mm") == "inferred"


def test_a_no_that_nobody_said_is_dropped():
    assert "reversing" not in used(select("coupling for a 400 W servo, 3000 rpm", reversing=False))


@pytest.mark.parametrize(
    ("text", "args"),
    [
        (
            "电机功率5.5千瓦，转速1450转，轴径38毫米",
            {"power_kw": 5.5, "speed_rpm": 1450, "driver_shaft_mm": 38},
        ),
        ("3.7kW 4極、ポンプ側30mmとモーター側28mm", {"driver_shaft_mm": 28, "driven_shaft_mm": 30}),
        ("Moottori 11 kW, 1.460 kierrosta minuutissa", {"power_kw": 11, "speed_rpm": 1460}),
        ("محرك ١١ كيلوواط بسرعة ١٤٦٠ دورة", {"power_kw": 11, "speed_rpm": 1460}),
        ("电机750瓦，转速1400转", {"power_kw": 0.75, "speed_rpm": 1400}),
    ],
)
def test_numbers_in_other_languages_are_traced(text, args):
    reply = select(text, **args)
    assert used(reply).items() >= args.items()
    assert {origin(reply, field) for field in args} == {"stated"}


def test_a_traced_number_is_converted_by_us_and_not_by_the_model():
    assert used(select("电机2千瓦，1400转，轴径0.625英寸", driver_shaft_mm=16))["driver_shaft_mm"] == 15.875


def test_numbers_in_foreign_words_are_assumptions_that_can_be_corrected():
    first, second = (calls("select_coupling", power_kw=kw, speed_rpm=1500) for kw in (15, 11))
    agent = Agent(ScriptedModel(first, DONE, second))
    reply = agent.ask("un motor de quince kilovatios a mil quinientas vueltas")
    assert (used(reply)["power_kw"], origin(reply, "power_kw")) == (15, "inferred")
    assert used(agent.ask("perdón, son once", reply.conversation_id))["power_kw"] == 11


def test_earlier_facts_are_neither_lost_nor_overruled():
    reply = follow_up(MOTOR, "the pump shaft is 32 mm", calls("select_coupling", power_kw=32, speed_rpm=960))
    assert reply.router == "model"
    assert used(reply).items() >= (STATED | {"driven_shaft_mm": 32}).items()


def test_a_correction_in_another_language_replaces_an_earlier_fact():
    assert (
        used(follow_up(MOTOR, "转速改成960转", calls("select_coupling", speed_rpm=960)))["speed_rpm"] == 960
    )


def test_the_facts_of_another_machine_do_not_come_back():
    second = "now a different machine: 2.2 kW, 960 rpm"
    assert "driver_shaft_mm" not in used(follow_up(MOTOR, second, calls("select_coupling", **STATED)))


def test_it_means_the_pick_in_any_language():
    pick = Agent().ask(MOTOR).tool_calls[0].result["candidates"][0]["model"]
    reply = follow_up(MOTOR, "它有多重", calls("get_specs", model=pick))
    assert (reply.router, used(reply)["model"], origin(reply, "model")) == ("model", pick, "stated")


@pytest.mark.parametrize("name", ["ALS-105-R", "ZORBLAX-9000", "ALS-055-R ZORBLAX", "ALS-055-R-20H-25H"])
def test_the_part_is_the_one_that_the_user_named(name):
    reply = ask("will ALS-055-R take 3 kW at 1450 rpm?", calls("check_coupling", model=name))
    assert (reply.router, used(reply)["model"], used(reply)["power_kw"]) == ("model", "ALS-055-R", 3)


def test_an_order_code_keeps_its_bores():
    reply = ask("what does ALS-055-R-24N-28H mean?", calls("parse_order_code", code="ALS-055-R-20H-25H"))
    assert (reply.router, used(reply)) == ("model", {"code": "ALS-055-R-24N-28H"})


def test_a_bore_that_the_order_code_lacks_is_not_used():
    step = calls("tightening_torque", model="ALS-055-R", diameter_mm=20)
    (screw,) = ask("tightening torque ALS-055-R-24N-28H", step).tool_calls[0].result["fasteners"]
    assert (screw["size"], screw["bores"]) == ("M6", ["24N", "28H"])


def test_a_comparison_is_of_the_users_parts():
    reply = ask("compare AL-090 and AL-095", calls("compare_couplings", models=["AL-110", "ZORBLAX"]))
    assert (reply.router, used(reply)["models"]) == ("model", ["AL-090", "AL-095"])


def test_a_variant_that_the_model_adds_is_an_assumption():
    reply = ask("ALS-055 黄色 规格", calls("get_specs", model="ALS-055-Y"))
    assert (used(reply)["model"], origin(reply, "model")) == ("ALS-055-Y", "inferred")


def test_a_size_that_does_not_exist_is_not_quietly_corrected():
    reply = ask("specs of ALS-050-R", calls("get_specs", model="ALS-055-R"))
    assert (reply.router, reply.tool_calls[0].result["status"]) == ("rules", "invalid")


@pytest.mark.parametrize(
    "step",
    [
        calls("check_coupling", model="ALS-105-R", **STATED),
        calls("search_notes", query="mounting"),
        calls("get_specs", model="ZORBLAX"),
        calls("zorblax"),
        calls("select_coupling", zorblax=1),
        calls("select_coupling", family="ZORBLAX"),
    ],
)
def test_a_model_that_answers_something_else_leaves_it_to_the_rules(step):
    reply = ask(MOTOR, step)
    assert (reply.router, reply.text) == ("rules", Agent().ask(MOTOR).text)


def test_a_second_part_is_not_lost():
    reply = ask("specs of AL-090 and of AL-095", calls("get_specs", model="AL-090"))
    assert "AL-095" in reply.text


def test_an_invalid_result_goes_back_and_only_the_correction_is_shown():
    model = ScriptedModel(calls("select_coupling", power=7.5), calls("select_coupling", power_kw=7.5))
    reply = Agent(model).ask(MOTOR)
    told = json.loads(model.requests[1][-1].content)
    assert told["status"] == "invalid"
    assert "power_kw" in told["errors"][0]["message"]
    assert (reply.router, [call.result["status"] for call in reply.tool_calls]) == ("model", ["ok"])


def test_a_model_can_go_on_with_a_tools_result_and_its_assumptions_stay_declared():
    pick = Agent().ask(MOTOR).tool_calls[0].result["candidates"][0]["model"]
    reply = ask(MOTOR, calls("select_coupling", hours_per_day=5), calls("tightening_torque", model=pick))
    assert {call.name for call in reply.tool_calls} == {"select_coupling", "tightening_torque"}
    assert origin(reply, "hours_per_day") == "inferred"


def test_the_users_own_question_searches_the_notes():
    reply = ask("how do I mount an SFU?", calls("search_notes", query="ZORBLAX oil", family="AL"))
    assert (reply.router, reply.tool_calls[0].result["notes"][0]["id"]) == ("model", "sfu-mounting")


@pytest.mark.parametrize("topic", sorted({note.topic for note in catalog().notes.values()}))
def test_a_translated_query_picks_a_topic_and_is_not_passed_on(topic):
    reply = ask("请问怎么办", calls("search_notes", query=f"ZORBLAX coupling {topic}"))
    assert reply.tool_calls[0].result["notes"][0]["topic"] == topic


@st.composite
def wild_calls(draw):
    tool = draw(st.sampled_from(list(TOOLS)))
    fields = st.sampled_from([*TOOLS[tool].arguments.model_fields, "zorblax"])
    texts = ["ZORBLAX", "AL-090 ZORBLAX", "ALS-055-R-24ZORBLAX-28H", "ALS", "clamp", ["ZORBLAX", "AL-090"]]
    values = st.sampled_from(texts) | st.integers(-5, 60) | st.floats(0, 3000) | st.booleans() | st.none()
    required = {
        n: st.sampled_from(texts) for n, f in TOOLS[tool].arguments.model_fields.items() if f.is_required()
    }
    return calls(
        tool, **draw(st.fixed_dictionaries(required)) | draw(st.dictionaries(fields, values, max_size=3))
    )


@settings(max_examples=60)
@given(st.sampled_from([MOTOR, "specs of AL-090", "你好"]), st.lists(wild_calls(), min_size=1, max_size=3))
def test_no_calls_leak_prose_or_change_a_stated_value(text, steps):
    reply = ask(text, *steps)
    if text == MOTOR:
        (selection,) = (call for call in reply.tool_calls if call.name == "select_coupling")
        assert selection.args.items() >= STATED.items()
