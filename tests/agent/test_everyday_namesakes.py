"""Everyday words and passing figures that look like a fact, a command or an order."""

import pytest

from shaftmate.agent import Agent

PUMP = "7.5 kW motor, 1450 rpm, motor shaft 38 mm, pump shaft 32 mm"


def used(*turns):
    reply = Agent().replay(turns)
    return reply.tool_calls[reply.items[-1].call].args


@pytest.mark.parametrize(
    ("text", "absent"),
    [
        ("Ci serve un giunto al più presto per il motore da 3 kW a 1420 giri, albero 28 mm", "family"),
        ("The red one is 4 kW, 1440 rpm, shafts 28 and 24", "element"),
        ("tag;kW;rpm;motor shaft;driven shaft\nSF1;4;1440;28;24\nSF2;11;1460;42;40", "service_factor"),
        (f"Third shift found it broken. {PUMP}", "hours_per_day"),
        (f"It fills 10,800 jars an hour. {PUMP}", "hours_per_day"),
        (f"{PUMP}\nATEX zone?: no\nIndoors?: yes", "conditions"),
    ],
)
def test_it_gives_no_fact(text, absent):
    assert absent not in used(text)


@pytest.mark.parametrize(
    "demand",
    [
        "The coupling must insulate the two sides up to 3 kV.",
        "We want the coupling itself to let go on a jam.",
        "It should disengage at 90 Nm.",
        "We need a coupling that insulates the shafts.",
        "It has to slip on a jam, because the auger has lost two flights.",
    ],
)
def test_a_function_that_no_coupling_here_has_is_not_passed_over(demand):
    assert [item.firm for item in Agent().ask(f"{PUMP}. {demand}").items] == [False]


def test_the_drives_quantity_stands_beside_another_count_and_a_word_on_prices():
    text = f"We have built 27 of these rigs, and the old supplier put its price up. {PUMP}. I'd take 10."
    assert [item.quantity for item in Agent().ask(text).items] == [10]


def test_a_machine_that_resets_does_not_start_the_conversation_over():
    assert used(PUMP, "It is 40 °C there, and the overload will reset")["power_kw"] == 7.5


def test_a_conveyors_belt_drive_is_no_reduction():
    reply = Agent().ask("Outfeed belt drive, 3 kW, 1435 rpm, motor shaft 28 mm, driven shaft 30 mm")
    assert [item.firm for item in reply.items] == [True]


def test_of_two_torques_under_one_heading_the_smaller_is_the_rated():
    args = used("サーボ 定格／最大トルク：1.27／3.82 N・m、3000rpm、モータ軸φ14、従動軸φ12")
    assert (args["torque_nm"], args["peak_torque_nm"]) == (1.27, 3.82)


def test_the_air_where_the_coupling_is_may_follow_a_comma():
    text = f"{PUMP}. Inside the oven it is 200 °C but the coupling stays outside, at 40 °C."
    assert used(text)["temperature_c"] == 40


def test_a_torque_is_given_again_in_another_unit():
    args = used("60 ft-lb at 1750 rpm, shafts 24 and 20 mm", "Sorry, that's inch pounds, not foot pounds")
    assert args["torque_nm"] == pytest.approx(60 * 0.112985, rel=1e-4)


def test_a_speed_that_is_said_to_stay_outlasts_its_motor():
    args = used(PUMP, "We are replacing the motor with 15 kW, same speed")
    assert (args["power_kw"], args["speed_rpm"]) == (15, 1450)


def test_thousands_may_be_spaced_before_a_unit_in_another_language():
    assert used("Motor 3 kW, 1 420 ot./min, hřídel 28 mm")["speed_rpm"] == 1420


def test_a_heat_that_is_told_apart_from_the_rooms_is_asked_about():
    reply = Agent().ask(f"{PUMP}. The burner puts out air at 95 °C; where it stands it never passes 30 °C.")
    assert reply.tool_calls[0].args["temperature_c"] == 30
    assert ([item.firm for item in reply.items], reply.unused[0].quote) == ([False], "95 °C")


def test_the_seasons_give_a_range():
    args = used(f"{PUMP}. It is 70 °C in summer, but 20 °C in winter.")
    assert (args["min_temperature_c"], args["temperature_c"]) == (20, 70)


def test_a_motors_torque_stays_its_own_beside_the_name_of_its_machine():
    args = used("Servo on a cutter, 3 Nm rated, 3000 rpm, with a 5:1 gearhead. Output 22 mm to 25 mm.")
    assert (args["torque_nm"], args["ratio"]) == (3, 5)


def test_the_fast_side_of_a_step_up_is_after_it():
    text = "11 kW, 1450 rpm, gearbox that doubles the speed. Coupling on the fast side, output 30 mm."
    assert used(text)["ratio"] == 0.5


def test_a_gear_unit_is_no_numbered_unit():
    assert used("1.5 kW, 1400 rpm, gear unit i=30, coupling after it, shafts 40 and 45")["ratio"] == 30


def test_a_calendar_week_is_no_power():
    assert used(f"{PUMP}. Can you deliver until KW 45?")["power_kw"] == 7.5


def test_an_ovens_heat_is_not_taken_for_the_airs():
    reply = Agent().ask(f"The line has an oven 120 °C at the far end. {PUMP}")
    assert "temperature_c" not in reply.tool_calls[0].args


def test_a_motor_off_a_neighbour_takes_nothing_off():
    assert (
        used("0.75 kW, 1400 rpm, shafts 19 and 25", "New motor, a 2.2kW off a neighbour")["power_kw"] == 2.2
    )


def test_a_known_number_in_another_unit_is_no_side_talk():
    assert used(f"{PUMP}, ambient 95 °C", "lol no, 95 Fahrenheit")["temperature_c"] == 35


def test_one_no_answers_both_halves_of_a_question():
    assert "conditions" not in used(f"{PUMP}\n> Is it in an explosive atmosphere or under water?\nNo")


def test_a_gauge_is_no_ratio():
    assert "ratio" not in used(f"{PUMP}. The knitter is 1/12 gauge.")


def test_the_side_of_a_room_is_no_shaft():
    assert (
        used("11kW、1460rpm、モータ軸φ42、ファン軸φ40", "設置場所が北側に変わりました。周囲温度は30℃です。")[
            "driven_shaft_mm"
        ]
        == 40
    )


def test_the_new_ones_shaft_is_that_of_the_machine_named():
    args = used(PUMP, "He changed the pump, and the new one's shaft is 3 mm thicker.")
    assert (args["driver_shaft_mm"], args["driven_shaft_mm"]) == (38, 35)


def test_a_spindles_power_is_not_its_axis_motors():
    args = used("The spindle is 4 kW. The X axis has a servo of 2.4 Nm, 3000 rpm, shaft 14 mm, screw 12 mm.")
    assert (args["torque_nm"], args.get("power_kw")) == (2.4, None)


def test_a_telephone_extension_holds_nothing():
    assert [item.firm for item in Agent().ask(f"{PUMP}. Authorised by the stores, ext. 2260").items] == [True]


@pytest.mark.parametrize(
    ("words", "absent"),
    [
        ("No disc coupling from the SFH range, please", "family"),
        ("It is for a friction washer", "driven_hub"),
        ("It is for a friction washer", "hub"),
        ("The slitter takes a parent reel", "conditions"),
        ("The order is motor, then coupling, then 20:1 gear", "ratio"),
    ],
)
def test_nor_do_these(words, absent):
    assert absent not in used(f"{PUMP}. {words}.")


def test_twice_as_many_are_couplings():
    reply = Agent().replay([f"{PUMP}, 6 pieces", "And he wants twice as many"])
    assert (reply.items[0].quantity, reply.tool_calls[0].args["power_kw"]) == (12, 7.5)
