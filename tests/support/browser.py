import shutil

QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update"]


def launch(playwright):
    return playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)


def tap(within, name, settle=False):
    button = within.get_by_role("button", name=name, exact=True).first
    if settle:  # The board ignores a tap on a PAR button that has only just come to rest.
        at_rest = "(button) => performance.now() - button.position.since > 800"
        button.page.wait_for_function(at_rest, arg=button.element_handle())
    button.click()
