"""Real Chromium against a live server. A script error or a breach of the CSP fails the test."""

import shutil

import pytest
from django.conf import settings
from django.test import Client
from playwright.sync_api import expect

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser_type_launch_args(browser_type_launch_args):
    quiet = [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
    ]
    return {**browser_type_launch_args, "executable_path": shutil.which("chromium"), "args": quiet}


@pytest.fixture
def new_profile(new_context, browser_type, browser_type_launch_args):
    """A browser context, with service workers blocked unless asked for.

    Closing a context while its service worker is busy can hang for ever, so such a context gets a browser
    of its own, which Playwright kills if it does not close.
    """
    browsers = []

    def made(**options):
        options = {"locale": "en-GB", "service_workers": "block", **options}
        if options["service_workers"] == "block":
            return new_context(**options)
        browsers.append(browser_type.launch(**browser_type_launch_args))
        return browsers[-1].new_context(**options)

    yield made
    for browser in browsers:
        browser.close()


@pytest.fixture
def open_browser(live_server, new_profile):
    """`open_browser(user, **context_options)` gives a page in a fresh profile, signed in as `user`."""
    faults = []

    def watch(page):
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))

    def opened(user=None, **options):
        context = new_profile(**{"base_url": live_server.url, **options})
        context.on("page", watch)
        if user:
            client = Client()
            client.force_login(user)
            cookie = client.cookies[settings.SESSION_COOKIE_NAME]
            context.add_cookies([{"name": cookie.key, "value": cookie.value, "url": live_server.url}])
        return context.new_page()

    yield opened
    assert faults == []
