"""Every page at 360 px in Greek, the longer language: no sideways scrolling, and axe at WCAG 2.1 AA."""

from django.utils import translation

from tests import pages
from tests.browser.acting import PHONE, assert_usable


def test_every_page_on_a_phone(open_browser):
    with translation.override("el"):
        visits, _draft = pages.every_page("el")
    for user, addresses in visits:
        page = open_browser(user, locale="el-CY", **PHONE)
        for address in addresses:
            page.goto(address)
            page.evaluate("document.querySelectorAll('main details').forEach((part) => (part.open = true))")
            page.wait_for_load_state("networkidle")
            assert_usable(page)
