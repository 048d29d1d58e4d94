"""What a user does in a browser, and what every page must satisfy."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
WCAG_21_AA = {"runOnly": {"type": "tag", "values": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]}}
STICKING_OUT = """[...document.body.querySelectorAll("*")]
  .filter((part) => part.getBoundingClientRect().right > document.documentElement.clientWidth + 1)
  .slice(0, 5).map((part) => part.outerHTML.slice(0, 120))"""


def answer(page, **answers):
    """Type into, choose or tick fields by name."""
    for name, value in answers.items():
        field = page.locator(f'[name="{name}"]').first
        if field.get_attribute("type") in ("radio", "checkbox"):
            page.locator(f'[name="{name}"][value="{value}"]').check()
        elif field.evaluate("element => element.tagName") == "SELECT":
            field.select_option(value)
        else:
            field.fill(value)


def expect_saved(page):
    expect(page.locator("#save-status")).to_have_attribute("data-state", "saved")


def draw_signature(page, points=((0.1, 0.7), (0.2, 0.25), (0.3, 0.7), (0.45, 0.35), (0.7, 0.6))):
    canvas = page.locator("[data-signature] canvas")
    canvas.scroll_into_view_if_needed()
    box = canvas.bounding_box()
    places = [(box["x"] + u * box["width"], box["y"] + v * box["height"]) for u, v in points]
    page.mouse.move(*places[0])
    page.mouse.down()
    for place in places[1:]:
        page.mouse.move(*place, steps=6)
    page.mouse.up()


def assert_usable(page):
    """No sideways scrolling, and nothing that axe finds at WCAG 2.1 AA."""
    width = page.evaluate("document.documentElement.scrollWidth")
    assert width <= page.viewport_size["width"], (
        f"{page.url} is {width} px wide: {page.evaluate(STICKING_OUT)}"
    )
    found = Axe().run(page, options=WCAG_21_AA)
    assert found.violations_count == 0, f"{page.url}\n{found.generate_report()}"
