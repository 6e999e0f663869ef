import os
import shutil
from contextlib import suppress

import pytest
from playwright.sync_api import Error, expect, sync_playwright

from tests import make

WAIT_MS = 20_000
expect.set_options(timeout=WAIT_MS)


@pytest.fixture(scope="module")
def chromium():
    found = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
    assert found, "Install Chromium, or name it in the CHROMIUM environment variable."
    # Playwright runs an event loop in this thread, which Django takes for async code.
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        browser = playwright.chromium.launch(
            executable_path=found, args=["--disable-background-networking"]
        )
        yield browser
        browser.close()


@pytest.fixture
def sit_down(chromium, live_server, transactional_db):
    """Gives a person their own browser, signed in. A script error or a policy breach fails."""
    contexts, faults = [], []

    def on_console(message):
        if message.type == "error" and "Content Security Policy" in message.text:
            faults.append(message.text)

    def open_page(person=None):
        size = {"width": 1366, "height": 768}
        context = chromium.new_context(base_url=live_server.url, viewport=size)
        context.set_default_timeout(WAIT_MS)
        contexts.append(context)
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", on_console)
        page.on("dialog", lambda dialog: dialog.accept())
        if person:
            sign_in(page, person)
        return page

    yield open_page
    # Closing a context can hang if a page is navigating, so they go with the browser instead.
    for page in (page for context in contexts for page in context.pages):
        with suppress(Error):
            page.goto("about:blank")
    assert faults == []


def sign_in(page, person):
    page.goto("/sign-in/")
    page.get_by_label("用户名").fill(person.username)
    page.get_by_label("密码").fill(make.PASSWORD)
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="工作台")).to_be_visible()


def drawn(page):
    """The first box gets its focus only as the page is drawn, which can follow `load`."""
    with suppress(Error):
        page.evaluate(
            "new Promise((done) => [requestAnimationFrame(done), setTimeout(done, 3000)])"
        )


def type_row(page, *boxes):
    drawn(page)
    for text in boxes:
        page.keyboard.insert_text(str(text))
        page.keyboard.press("Enter")


def titles(page):
    return page.locator("#contents .title")


def click(page, name, role="button"):
    page.get_by_role(role, name=name).first.click()
