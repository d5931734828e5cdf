"""What the page is sent for each kind of answer. These need no browser."""

import html
import re

import pytest
from support.servers import app_client
from support.visitor import PUMP, PUMP_CODE

from shaftmate.channels.web.markdown import to_html


@pytest.fixture(scope="module")
def client():
    return app_client()


def converse(client, *texts):
    view = {"conversation_id": None}
    for text in texts:
        response = client.post("/page/ask", json={"text": text, "conversation_id": view["conversation_id"]})
        view = response.raise_for_status().json()
    return view


def change(client, view, field, value):
    body = {"conversation_id": view["conversation_id"], "field": field, "value": value}
    return client.post("/page/change", json=body).raise_for_status().json()


def test_policy_allows_nothing_inline_and_only_listed_origins_to_embed(client):
    response = client.get("/")
    policy = response.headers["content-security-policy"]
    assert "unsafe" not in policy
    assert policy.startswith("default-src 'none'") and policy.endswith("frame-ancestors 'self'")
    assert "set-cookie" not in response.headers
    embedded = app_client(embed_origins=("https://shop.example",)).get("/")
    assert embedded.headers["content-security-policy"].endswith("frame-ancestors 'self' https://shop.example")


def test_only_the_pages_own_files_are_served(client):
    assert client.get("/static/page.js").headers["content-type"].startswith("text/javascript")
    assert client.get("/static/routes.py").status_code == 404


def test_what_the_card_cannot_show_stays_in_the_conversation(client):
    view = converse(client, f"{PUMP}, for an ATEX zone")
    assert "ATEX or other explosion-protection rating" in view["log"]
    assert "Ta = 9550" in view["result"]
    assert "Ta = 9550" not in view["log"]


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("Is ALS-055-R enough for 11 kW at 1440 rpm?", "Will not do"),
        ("Is ALS-055-R enough for 1.5 kW at 1440 rpm?", "max. 60 N·m"),
        ("500 kW at 100 rpm", "To ask the maker"),
        ("How much power can ALS-055-R take at 1450 rpm?", "takes up to"),
        ("What does ALS-055-R-24N-28H mean?", 'href="datasheet?code=ALS-055-R-24N-28H"'),
        ("Order code for ALS-055-R with 24 mm and 28 mm shafts", "Copy the order code"),
        ("Does ALS-055-R come with a 23 mm bore?", "Can you supply a 23 mm bore?"),
        ("Tightening torque for ALS-055-R-24N-28H", "<strong>6 N·m</strong>"),
        ("Specs of SFU-080SS", "200 N·m"),
        ("Compare ALS-055-R and SFU-080SS", "<th>SFU-080SS</th>"),
        ("Which couplings take 5 mm and 8 mm shafts?", "ALS-020-R"),
        ("Natural frequency of SFU-080SS", "inertia"),
        ("How do I mount ALS-055-R?", "<ol>"),
    ],
)
def test_every_kind_of_answer_is_shown(client, text, shown):
    view = converse(client, text)
    assert shown in html.unescape(view["log"] + view["result"] + view["question"])


def test_card_outlasts_a_side_question_but_not_a_fresh_start(client):
    assert PUMP_CODE in converse(client, PUMP, "What is its tightening torque?")["result"]
    view = converse(client, PUMP, "start over")
    assert (view["result"], view["facts"]) == ("", "")


def test_panel_changes_the_selection_after_a_side_question(client):
    view = converse(client, PUMP, "What is its tightening torque?")
    assert "ALS-065-R-28B-30B" in change(client, view, "hub", "clamp")["result"]


def test_every_value_in_the_panel_can_be_saved_as_it_stands(client):
    view = converse(client, f"{PUMP}, offset 0.05 mm, angle 0.2 degrees, -10 to 30 °C")
    written = re.findall(
        r'data-field="(\w+)"(?:(?!</details>).)*?<input name="value" value="([^"]+)"', view["facts"], re.S
    )
    assert {"power_kw", "starts_per_hour", "angular_deg", "min_temperature_c"} <= dict(written).keys()
    for field, value in written:
        assert PUMP_CODE in change(client, view, field, value)["result"], field


def test_page_follows_the_visitors_units_until_they_choose(client):
    assert converse(client, "5 hp 1750 rpm, shafts 1-1/8 in")["imperial"] is True
    assert converse(client, PUMP)["imperial"] is False


def test_markdown_makes_no_tag_link_or_image():
    text = "<script>x</script> [a](https://example.com) ![b](/c) <https://example.com> **bold**"
    assert set(re.findall(r"<(\w+)", to_html(text))) == {"p", "strong"}
