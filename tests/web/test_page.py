"""The guided page in a real browser, against a real server."""

import csv
import io

import openpyxl
import pytest
from playwright.sync_api import expect
from support.servers import serving
from support.visitor import PUMP, PUMP_CODE, order_code, say, send


@pytest.fixture(scope="module")
def url(browser):
    with serving() as server:
        yield server.url


@pytest.fixture(autouse=True)
def opened(page, url):
    page.goto(url)


def fact(page, field):
    return page.locator(f"[data-field={field}]")


def upload(page, name, content):
    page.get_by_text("Have a list of motors?").click()
    page.get_by_label("Motor list").set_input_files({"name": name, "mimeType": "", "buffer": content})
    page.get_by_role("button", name="Answer the list").click()


def downloaded(page):
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the answers").click()
    return download.value.suggested_filename, download.value.path().read_bytes()


def test_guided_run_ends_in_an_order_code_to_copy_and_a_datasheet(page):
    page.get_by_role("button", name="Guide me").click()
    for asked, answer in (("power", "4.5"), ("rpm", "1450"), ("motor shaft", "24"), ("driven shaft", "28")):
        expect(page.locator("#prompt")).to_contain_text(asked)
        say(page, answer)
    page.get_by_role("button", name="Constant").click()
    expect(fact(page, "load").locator(".value")).to_have_text("constant")
    expect(order_code(page)).to_have_text("ALS-055-R-24N-28H")

    card = page.locator("#result .card")
    expect(card).to_contain_text("Why not ALS-040-R?")
    expect(card.locator(".checks li").first).to_contain_text("29.64 N·m, max. 60 N·m")
    expect(card.locator(".bar .used").first).to_have_attribute("width", "50%")
    card.get_by_role("button", name="Copy the order code").click()
    expect(card.get_by_text("Copied")).to_be_visible()
    code = order_code(page).inner_text()
    assert page.evaluate("navigator.clipboard.readText()") == code

    with page.expect_popup() as popup:
        card.get_by_role("link", name="Datasheet").click()
    expect(popup.value.get_by_role("heading", level=1)).to_have_text(code)
    expect(popup.value.locator(".element")).not_to_have_css("fill", "rgb(0, 0, 0)")


def test_value_is_corrected_in_place_by_keyboard(page):
    say(page, PUMP)
    row = fact(page, "driven_shaft_mm")
    row.locator("summary").press("Enter")
    page.keyboard.press("Tab")
    page.keyboard.type("wide\n")
    expect(row.get_by_role("alert")).to_contain_text("wide")
    expect(row.get_by_role("textbox")).to_have_value("wide")

    row.get_by_role("textbox").fill("40")
    page.keyboard.press("Enter")
    expect(order_code(page)).to_have_text("ALS-080-R-28N-40H")
    expect(row.locator("summary")).to_be_focused()
    expect(page.locator("#spoken")).to_contain_text("ALS-080-R-28N-40H")


def test_assumed_value_is_chosen_and_then_removed(page):
    say(page, PUMP)
    row = fact(page, "driven_keyway")
    row.locator("summary").click()
    row.get_by_role("combobox").select_option(label="new JIS JS9")
    row.get_by_role("button", name="Save").click()
    expect(order_code(page)).to_have_text("ALS-065-R-28N-30J")
    row.locator("summary").click()
    row.get_by_role("button", name="Remove").click()
    expect(order_code(page)).to_have_text(PUMP_CODE)


def test_markup_stays_text(page):
    markup = '<img src=x onerror="document.title=1"> <b>bold</b> [a](/x) {{ 7*7 }} 3.7 kW 1450 rpm'
    say(page, markup)
    expect(page.locator(".said")).to_contain_text(markup)
    expect(page.locator("main img, main b, #log a")).to_have_count(0)


def test_inch_switch_shows_inches_and_reads_a_bare_number_as_inches(page):
    say(page, "3.7 kW 4-pole motor, 50 Hz")
    page.get_by_label("Inch").check()
    expect(fact(page, "driver_shaft_mm")).to_contain_text("28 mm (1.102 in)")
    expect(page.get_by_label("Your message")).to_have_attribute("placeholder", "Type here, in inches")
    say(page, "1-1/4")
    expect(fact(page, "driven_shaft_mm")).to_contain_text("31.75 mm (1-1/4 in)")
    expect(page.locator("#result .enquiry")).to_contain_text("31.75 mm bore")
    page.get_by_label("Metric").check()
    expect(fact(page, "driven_shaft_mm").locator(".value")).to_have_text("31.75 mm")


def test_reload_keeps_the_conversation_and_start_over_deletes_it(page, url):
    say(page, PUMP)
    page.get_by_label("Your message").fill("half a thought")
    page.reload()
    expect(order_code(page)).to_have_text(PUMP_CODE)
    expect(page.get_by_label("Your message")).to_have_value("half a thought")

    conversation = {"conversation_id": page.evaluate("sessionStorage['shaftmate.conversation']")}
    assert page.request.post(f"{url}/page/show", data=conversation).status == 200
    page.get_by_role("button", name="Start over").click()
    expect(page.get_by_role("button", name="Guide me")).to_be_visible()
    assert page.request.post(f"{url}/page/show", data=conversation).status == 404


def test_failed_request_keeps_what_was_typed(page):
    page.route("**/page/ask", lambda route: route.abort(), times=1)
    send(page, PUMP)
    expect(page.locator("#problem")).to_contain_text("could not be reached")
    expect(page.get_by_label("Your message")).to_have_value(PUMP)
    page.get_by_role("button", name="Send").click()
    expect(order_code(page)).to_have_text(PUMP_CODE)
    expect(page.get_by_label("Your message")).to_have_value("")


def test_expired_conversation_is_said_and_not_silently_replaced(page):
    page.evaluate("sessionStorage['shaftmate.conversation'] = 'gone'")
    send(page, "30 mm")
    expect(page.locator("#problem")).to_contain_text("expired")
    expect(page.get_by_label("Your message")).to_have_value("30 mm")


def test_nothing_overflows_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 640})
    for text in (
        "5 hp 1750 rpm, shafts 1-1/8 in and 30 mm",
        "x" * 300,
        "compare ALS-055-R, AL-110 and SFU-080SS",
    ):
        say(page, text)
        page.locator("details:not(.fact)").evaluate_all("all => all.forEach(each => each.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        assert page.locator("#log").evaluate("log => log.scrollWidth <= log.clientWidth")
    expect(page.locator("#log table")).to_contain_text("SFU-080SS")
    page.goto(page.locator("#result a").first.evaluate("link => link.href"))
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_upload_reports_its_columns_and_gives_the_answers(page):
    rows = "Power (kW);Poles;Hz;Pump shaft (mm);<i>Who</i>\n3,7;4;50;30;me\nlots;4;50;30;you\n"
    upload(page, "motors.csv", rows.encode())
    report = page.locator("#batch-report")
    expect(report).to_contain_text("2 rows: 1 with a coupling, 1 that could not be read.")
    expect(report.get_by_role("row", name="<i>Who</i>")).to_contain_text("not used")
    name, content = downloaded(page)
    answers = list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))
    assert name == "motors-answered.csv"
    assert [row["order_code"] for row in answers] == [PUMP_CODE, ""]


def test_workbook_comes_back_as_a_workbook(page):
    workbook, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["Power (kW)", "Poles", "Hz", "Pump shaft (mm)"], [3.7, 4, 50, 30]):
        workbook.active.append(row)
    workbook.save(file)
    upload(page, "motors.xlsx", file.getvalue())
    name, content = downloaded(page)
    assert name == "motors-answered.xlsx"
    assert PUMP_CODE in list(openpyxl.load_workbook(io.BytesIO(content)).active.values)[1]


def test_upload_past_the_row_limit_is_refused_with_the_limit(page):
    upload(page, "long.csv", b"Power (kW),Poles\n" + b"3.7,4\n" * 5_001)
    expect(page.locator("#batch-problem")).to_contain_text("more than 5,000 rows")
