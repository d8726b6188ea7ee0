import pytest
from playwright.sync_api import expect

from tools import browser, serve

# One value for the whole process, so a test file must not set its own.
expect.set_options(timeout=120_000)


@pytest.fixture(scope="module")
def chromium():
    with browser.chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def site():
    with browser.serve() as address:
        yield address


@pytest.fixture(scope="module")
def live_site():
    """What `make site` built, under a sub-path as on GitHub Pages. No final slash."""
    with serve.serve(serve.BUILD / "site", under="/handbook") as address:
        yield address
