import shutil

from axe_playwright_python.sync_playwright import Axe

QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update"]
_TOO_SMALL = """[...document.querySelectorAll("button, a, select, label, summary")].filter((target) => {
    const box = target.getBoundingClientRect();
    return box.width && Math.min(box.width, box.height) < 43.9;
}).map((target) => target.outerHTML)"""


def launch(playwright, name="chromium"):
    if name == "firefox":  # The system's own, through WebDriver BiDi.
        program = shutil.which("firefox-esr") or shutil.which("firefox")
        return playwright.firefox.launch(channel="moz-firefox", executable_path=program)
    return playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)


def press(target):
    """The board ignores a tap on some buttons until they have come to rest."""
    at_rest = "(button) => !('steady' in button.dataset) || performance.now() - button.position?.since > 700"
    target.scroll_into_view_if_needed()
    while not target.evaluate(at_rest):
        target.page.wait_for_timeout(100)
    target.click()


def tap(within, name):
    press(within.get_by_role("button", name=name, exact=True).first)


def assert_usable(page):
    serious = [v for v in Axe().run(page).response["violations"] if v["impact"] in ("serious", "critical")]
    assert [(v["id"], v["nodes"][0]["html"], v["nodes"][0]["failureSummary"]) for v in serious] == []
    assert page.evaluate(_TOO_SMALL) == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
