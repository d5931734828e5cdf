"""What a datasheet says, reached by its link or by the command. Figures are the printed catalogs'."""

import html
import re

import pytest
from support.servers import app_client

from shaftmate.agent import Agent, ToolCall
from shaftmate.channels.cli import main
from shaftmate.channels.datasheet import link_for
from shaftmate.tools import call_tool

MOTOR = {"power_kw": 3.7, "poles": 4, "frequency_hz": 50.0, "driven_shaft_mm": 30.0}


@pytest.fixture(scope="module")
def client():
    return app_client()


def link(tool, args, **options):
    return link_for(ToolCall(name=tool, args=args, result=call_tool(tool, args)), **options)


def words(page):
    return " ".join(html.unescape(re.sub(r"<style>.*</style>|<[^>]+>", " ", page, flags=re.S)).split())


def read(client, path):
    response = client.get(path)
    assert response.status_code == 200, words(response.text)
    return words(response.text)


def test_link_holds_the_arguments_and_the_part_and_nothing_else():
    expected = "/datasheet?power_kw=3.7&poles=4&frequency_hz=50&driven_shaft_mm=30&pick=ALS-065-R"
    assert link("select_coupling", MOTOR) == expected
    assert link("parse_order_code", {"code": "al 50 8-10"}) == "/datasheet?code=AL-050%208-10"


@pytest.mark.parametrize(
    ("tool", "args"),
    [
        ("select_coupling", {}),
        ("select_coupling", {"torque_nm": 90_000}),
        ("check_coupling", {"model": "AL-035", "torque_nm": 100}),
        ("parse_order_code", {"code": "nonsense"}),
        ("get_specs", {"model": "STARFLEX"}),
        ("search_notes", {"query": "mounting"}),
    ],
)
def test_no_link_without_a_usable_part(tool, args):
    assert link(tool, args) is None


def test_selection_has_every_section(client):
    text = read(client, link("select_coupling", MOTOR))
    for expected in (
        "ALS-065-R-28N-30H",
        "Power 3.7 kW",
        "It runs 8 h a day.",
        "Ta = 9550 × 3.7 kW / 1500 rpm = 23.56 N·m",
        "Torque 29.45 N·m ≤ 160 N·m 81%",
        "Induction Motor Easy Selection Table",
        "ALS-055-R, is ruled out",
        "Schematic",
        "Bore 30H 30 mm +0.021/0 Keyway new JIS H9 Keyway width 8 mm +0.036/0 Across the keyway 33.3 mm",
        "Set screw M6 for 28N, 30H 6 N·m",
        "Element ALS-065-R-EL",
        "Mounting",
        "not Miki Pulley's own software",
    ):
        assert expected in text


def test_each_bore_is_on_its_own_side_though_the_code_puts_the_smaller_first(client):
    text = read(client, link("select_coupling", MOTOR | {"driven_shaft_mm": 20}))
    assert "Motor side (d1), key hub Bore 28N" in text
    assert "Driven side (d2), key hub Bore 20H" in text


def test_equal_bores_keep_their_own_keyways(client):
    args = MOTOR | {"driven_shaft_mm": 28, "keyway": "js9", "driven_keyway": "h9"}
    text = read(client, link("select_coupling", args))
    assert "Motor side (d1), key hub Bore 28J" in text
    assert "Driven side (d2), key hub Bore 28H" in text


def test_another_candidate_and_inch_units(client):
    text = read(client, link("select_coupling", MOTOR, pick="AL-110", imperial=True))
    assert "AL-110 28N-30H" in text
    assert "Driven shaft 30 mm (1.181 in)" in text


def test_what_the_agent_inferred_is_marked_as_assumed(client):
    reply = Agent().ask("3.7 kW at 1450 rpm for a crusher, frame 112M")
    text = read(client, link_for(reply.tool_calls[-1], facts=reply.facts))
    assert "Load (assumed) heavy" in text
    assert "Motor shaft (assumed) 28 mm" in text
    assert "Power 3.7 kW" in text


def test_bore_that_is_not_standard_gives_no_order_code(client):
    text = read(client, link("select_coupling", MOTOR | {"driven_shaft_mm": 28.575}))
    assert "This is the model, not an order code." in text
    assert "Confirm with the maker before ordering 28.575 mm is not a standard" in text


def test_gap_between_the_shafts_sets_the_spacer(client):
    args = {"torque_nm": 300, "speed_rpm": 900, "driver_shaft_mm": 40, "driven_shaft_mm": 42}
    text = read(client, link("select_coupling", args | {"shaft_gap_mm": 422}))
    assert "LS = 400" in text
    assert f"L = {182 + 400 - 70}" in text


def test_checked_part_that_fails_says_so_first(client):
    text = read(client, "/datasheet?model=ALS-055-R-24N-28H&torque_nm=100")
    assert text.index("This part does not suit the requirement") < text.index("Calculation")
    assert "fails" in text


def test_spare_is_not_passed_off_as_a_coupling(client):
    assert "ALS-055-R-EL A spare part for ALS-055-R" in read(client, "/datasheet?code=ALS-055-R-EL")


@pytest.mark.parametrize(
    ("query", "reason"),
    [
        ("", "torque"),
        ("code=ALS-055", "ALS-055-R, ALS-055-Y or ALS-055-B"),
        ("code=ALS-055-R-24N-60H", "not 60 mm"),
        ("power_kw=3.7&poles=4&pick=AL-035", "not selected for this duty"),
        ("power_kw=3.7&poles=4&temprature_c=90", "temperature_c"),
        ("code=%3Cscript%3Ealert(1)%3C/script%3E", "code: "),
    ],
)
def test_bad_link_gives_its_reason_as_text(client, query, reason):
    response = client.get(f"/datasheet?{query}")
    assert response.status_code == 422
    assert reason in words(response.text)
    assert "<script" not in response.text


def test_command_writes_a_file_that_needs_nothing_else(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["datasheet", "al-050", "8-10"]) == 0
    assert capsys.readouterr().out == "AL-050_8-10.html\n"
    page = (tmp_path / "AL-050_8-10.html").read_text(encoding="utf-8")
    assert "It has not been checked against a drive." in words(page)
    assert re.findall(r'(?:src|href)="(?!data:)|<script|url\(', page) == []


def test_command_refuses_a_bad_code_and_leaves_the_output_alone(tmp_path, capsys):
    output = tmp_path / "sheet.html"
    output.write_text("earlier")
    assert main(["datasheet", "ALS-050-R", "--output", str(output)]) == 2
    assert "ALS-055-R" in capsys.readouterr().err
    assert output.read_text() == "earlier"
