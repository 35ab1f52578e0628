from contextlib import ExitStack
from itertools import count

import pytest
from hypothesis import HealthCheck, settings
from playwright.sync_api import expect, sync_playwright
from support.browser import launch
from support.processes import Mosquitto, Postgres, Serve, Subscriber

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
expect.set_options(timeout=30_000)


@pytest.fixture
def broker(tmp_path):
    broker = Mosquitto(tmp_path)
    yield broker
    broker.stop()


@pytest.fixture
def subscriber(broker):
    subscriber = Subscriber(broker.port)
    yield subscriber
    subscriber.close()


@pytest.fixture(scope="session")
def postgres():
    server = Postgres()
    yield server
    server.remove()


@pytest.fixture
def serve(tmp_path, broker):
    """Makes services on the test's broker, not yet started."""
    numbers = count()
    with ExitStack() as stack:

        def make(*arguments, **options):
            service = Serve(tmp_path / f"service{next(numbers)}", "--mqtt", broker.url, *arguments, **options)
            stack.callback(service.stop)
            return service

        yield make


@pytest.fixture(scope="module")
def playwright():
    with sync_playwright() as playwright:
        yield playwright


@pytest.fixture(scope="module")
def browser(playwright):
    return launch(playwright)


@pytest.fixture
def open_page(browser):
    """Each page is a browser of its own. A script error in any of them fails the test."""
    errors = []
    with ExitStack() as stack:

        def open(url, width=1180, height=820, **options):
            context = stack.enter_context(browser.new_context(viewport={"width": width, "height": height}, **options))
            page = context.new_page()
            page.on("pageerror", lambda error: errors.append(error))
            page.goto(url)
            return page

        yield open
    assert not errors
