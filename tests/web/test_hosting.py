"""The page inside a shop's own page, and on a server that wants a key."""

import functools
import http.server
import json
import re
import threading
from pathlib import Path

import pytest
from playwright.sync_api import expect
from support.servers import serving
from support.visitor import PUMP, PUMP_CODE, order_code, say, send

MANUAL = Path(__file__).parents[2] / "docs" / "page.md"


@pytest.fixture
def shop(tmp_path):
    """The port of a server of `tmp_path`. As `localhost` it is another site than 127.0.0.1."""
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server.server_port
        server.shutdown()


@pytest.fixture
def wary_page(chromium, tmp_path):
    """A tab that blocks third-party cookies.

    Playwright turns storage partitioning off. A later --disable-features replaces its list, and so gives the
    browser that visitors have.
    """
    launcher, path = chromium
    settings = tmp_path / "profile" / "Default" / "Preferences"
    settings.parent.mkdir(parents=True)
    settings.write_text(json.dumps({"profile": {"cookie_controls_mode": 1}}))
    with launcher.launch_persistent_context(
        settings.parents[1], executable_path=path, args=["--disable-features=Translate"]
    ) as context:
        yield context.new_page()


def test_documented_snippet_works_for_a_listed_origin_only(wary_page, shop, tmp_path):
    snippet = re.search(r"<iframe.*?</iframe>", MANUAL.read_text(), re.S)[0]
    with serving("--public", SHAFTMATE_EMBED_ORIGINS=f"http://localhost:{shop}") as server:
        (tmp_path / "index.html").write_text(snippet.replace("https://couplings.example.com", server.url))
        wary_page.goto(f"http://localhost:{shop}")
        frame = wary_page.frame_locator("iframe")
        say(frame, PUMP)
        cookies = "document.cookie = 'a=b; SameSite=None; Secure', document.cookie"
        assert wary_page.frames[1].evaluate(cookies) == ""
        wary_page.reload()
        expect(order_code(frame)).to_have_text(PUMP_CODE)

        with wary_page.expect_console_message(lambda line: "frame-ancestors" in line.text):
            wary_page.goto(f"http://127.0.0.1:{shop}")
        expect(frame.get_by_label("Your message")).to_have_count(0)


def test_private_server_asks_for_its_key_and_then_sends_what_was_typed(page):
    with serving(SHAFTMATE_API_KEYS="right") as server:
        page.goto(server.url)
        send(page, PUMP)
        for key, problem in (("wrong", "needs an access key"), ("right", "was not accepted")):
            expect(page.locator("#problem")).to_contain_text(problem)
            page.get_by_label("Access key").fill(key)
            page.keyboard.press("Enter")
        expect(order_code(page)).to_have_text(PUMP_CODE)

        with page.expect_download() as download:
            page.get_by_role("link", name=f"Datasheet of {PUMP_CODE}").click()
        assert f"<h1>{PUMP_CODE}</h1>" in download.value.path().read_text()
