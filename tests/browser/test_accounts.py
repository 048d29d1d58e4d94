"""Every page for accounts and administration, on a phone."""

from playwright.sync_api import expect

from ravif.accounts.first_start import first_start_path
from tests.accounts.entering import NEW, NEW_PASSWORD, app_code
from tests.browser.acting import PHONE, answer, assert_usable


def press(page, name, arrival, role="button"):
    page.get_by_role(role, name=name, exact=True).click()
    page.wait_for_load_state()
    expect(page.locator("main")).to_contain_text(arrival)
    assert_usable(page)


def follow(page, name, arrival):
    press(page, name, arrival, "link")


def open_menu(page):
    page.locator(".account-menu summary").click()


def test_from_the_first_start_to_an_invited_engineer(open_browser):
    page = open_browser(**PHONE)
    page.goto(first_start_path())
    assert_usable(page)
    answer(page, name="Test First", etek_number="T-1", email="first@example.org", **NEW_PASSWORD)
    press(page, "Create the account", "Your account is ready")
    open_menu(page)
    assert_usable(page)
    follow(page, "Administration", "first@example.org")
    follow(page, "Invite somebody", "choose their own password")
    answer(page, name="Test Guest", email=f"{'guest' * 10}@example.org")
    press(page, "Invite", "sends no e-mail")
    link = page.get_by_label("Invitation link").input_value()

    follow(page, "Presets", "Add a preset")
    answer(page, zone="T", ag_r_g="0,12", source="Test table")
    press(page, "Add the preset", "Zone T: 0.12 g")
    follow(page, "Wording", "official wording")
    follow(page, "The owner's declaration", "Built-in wording")
    answer(page, en="A test declaration.")
    press(page, "Save", "Replaced: English")
    follow(page, "Log", "A test declaration.")

    guest = open_browser(**PHONE)
    guest.goto(link)
    answer(guest, new_password="short", new_password_again="short")
    press(guest, "Save and sign in", "too short")
    answer(guest, **NEW_PASSWORD)
    press(guest, "Save and sign in", "Your first inspection")
    guest.goto(link)
    expect(guest.locator("h1")).to_have_text("This link no longer works")
    assert_usable(guest)


def test_the_profile_a_second_factor_and_the_ways_back_in(open_browser, engineer, settings):
    engineer.set_password(NEW)
    engineer.save()
    page = open_browser(engineer, **PHONE)
    page.goto("/")
    open_menu(page)
    follow(page, "Your profile", "Language of e-mails")
    follow(page, "Change your password", "At least 12 characters")
    page.go_back()
    follow(page, "Set up a second factor", "Scan this picture")
    answer(page, code=app_code(page.locator("#key").inner_text()), password=NEW)
    press(page, "Turn it on", "shown only now")
    recovery = page.locator(".recovery-codes li").first.inner_text()
    follow(page, "I have kept them", "a code from your phone")
    follow(page, "Second factor", "10 recovery codes left")

    page = open_browser(**PHONE)
    page.goto("/profile/")
    assert_usable(page)
    answer(page, username=engineer.email, password=NEW)
    press(page, "Sign in", "Open the authenticator app")
    follow(page, "Use a recovery code", "Each works once")
    answer(page, code=recovery)
    press(page, "Sign in", "9 recovery codes left")
    expect(page.locator("h1")).to_have_text("Your profile")

    settings.AXES_FAILURE_LIMIT = 1
    page = open_browser(**PHONE)
    page.goto("/")
    answer(page, username=engineer.email, password="wrong")
    press(page, "Sign in", "paused for up to 15 minutes")
    follow(page, "Reset your password", "sends no e-mail")
    settings.EMAIL_CONFIGURED = True
    page.reload()
    assert_usable(page)
    answer(page, email="nobody@example.org")
    press(page, "Send the link", "on its way")
