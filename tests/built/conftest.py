import pytest

from tools import browser


@pytest.fixture(scope="module")
def chromium():
    with browser.chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def site():
    with browser.serve() as address:
        yield address
