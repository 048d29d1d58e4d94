"""How quickly section E's page answers with a long member table, in real Chromium.

Run it with `pytest -s benchmarks/member_grid.py -p tests.conftest -p tests.browser.conftest`.
"""

import statistics
import time
from typing import Any

import pytest

from tests import making
from tests.browser.section_e import cell, expect_computed

KEYSTROKES = 15
# From the key going down until the frame that shows it has been drawn.
_TIME_KEYS = """() => {
    window.keyMs = [];
    addEventListener("keydown", ({ timeStamp }) => requestAnimationFrame(
        () => setTimeout(() => keyMs.push(performance.now() - timeStamp))), true);
}"""


@pytest.mark.parametrize("count", [17, 300, 2000])
def test_member_grid(open_browser: Any, engineer: Any, count: int) -> None:
    row = {"size": "25x40", "bars": "4Y16", "links": "R8/20", "tributary_m2": "1"}
    draft = making.draft(engineer, e={"members": [{"id": f"K{n + 1}", **row} for n in range(count)]})
    page = open_browser(engineer)
    page.goto(making.url("section", draft, "e"))
    cell(page, 1, "tributary_m2").click()
    page.evaluate(_TIME_KEYS)
    for number in range(KEYSTROKES):
        page.keyboard.press("2" if number % 2 else "ArrowDown")
        page.wait_for_function("count => keyMs.length > count", arg=number)
    key_ms = statistics.median(page.evaluate("keyMs"))
    expect_computed(page)

    verdict_s = []
    for digit in "345":
        start = time.perf_counter()
        page.keyboard.press(digit)
        page.wait_for_function("() => document.querySelector('[data-check=current]') !== null")
        verdict_s.append(time.perf_counter() - start)
        page.keyboard.press("Enter")
    print(f"\n{count} members: key to frame {key_ms:.0f} ms, to verdict {statistics.median(verdict_s):.2f} s")
