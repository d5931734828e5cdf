"""What a visitor does on the guided page, in a Playwright page or frame."""

from playwright.sync_api import expect

PUMP = "3.7 kW 4-pole motor, 50 Hz, pump shaft 30 mm"
PUMP_CODE = "ALS-065-R-28N-30H"


def send(page, text):
    page.get_by_label("Your message").fill(text)
    page.get_by_label("Your message").press("Enter")


def say(page, text):
    """Send a message and wait for its answer."""
    turns = page.locator(".turn").count()
    send(page, text)
    expect(page.locator(".turn")).to_have_count(turns + 1)


def order_code(page):
    return page.locator("#result .code").first
