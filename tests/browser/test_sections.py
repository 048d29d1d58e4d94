from playwright.sync_api import expect

from inspections.dossier import Dossier
from tests.browser.acting import PHONE, answer, assert_usable, expect_saved
from tests.making import url


def test_follow_ups_appear_when_they_apply_and_answers_save_as_they_are_given(open_browser, engineer, blank):
    page = open_browser(engineer, **PHONE)
    page.goto(url("section", blank, "b"))
    expect(page.get_by_label("For what reason and when")).to_be_hidden()
    answer(page, repaired="yes", repair_details="After the 1996 earthquake", plan_area_m2="1.250,5")
    expect_saved(page)
    b = Dossier(blank).b
    assert (b.repair_details, b.plan_area_m2, b.listed) == ("After the 1996 earthquake", 1250.5, None)
    assert_usable(page)
