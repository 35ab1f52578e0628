"""From an empty data folder to a counted PAR on a second browser, with nothing but `voicepar serve` in a terminal."""

import re
import tomllib
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect
from starlette.requests import Request
from support.browser import assert_usable, tap
from support.processes import Serve, eventually
from support.senders import SoundCard
from support.sounds import MAYDAY, PARS, hiss

from voicepar.service.settings import load_settings
from voicepar.service.setup.settings_file import SettingsFile
from voicepar.web.access import Access
from voicepar.web.keys import Keys


@pytest.fixture
def bare(tmp_path):
    """Only the port and the folder are given, so that tests can run side by side."""
    with ExitStack() as stack:

        def start(*arguments, env=None):
            stack.callback((service := Serve(tmp_path / "service", env=env)).stop)
            service.arguments = ["--data", service.data, "--http", f":{service.port}", *arguments]
            return service.start()

        yield start


def restarted(service, page):
    eventually(lambda: service.log.count("Listening.") > service.starts, 120)
    service.starts = service.log.count("Listening.")
    expect(page.locator(".status-line")).not_to_contain_text(re.compile("NOT LIVE|starting again|loading"))


def test_from_nothing_to_a_counted_par_on_a_joined_tablet(bare, open_page):
    service = bare()
    service.starts, page = 1, open_page(service.url)
    expect(page).to_have_url(f"{service.url}/setup")
    page.get_by_role("button", name="winchester").click()
    restarted(service, page)

    for unit, crew in (("Engine 4", "Basalt 7101, Marble"), ("Truck 2", "Slate\nFlint")):
        tap(page, "Add a company…")
        page.get_by_label("Unit, as it is called").fill(unit)
        page.get_by_label("Who rides it").fill(crew)
        tap(page, "Add")
        expect(page.get_by_role("heading", name=unit)).to_be_visible()
    tap(page, "Trunk Recorder")
    restarted(service, page)
    service.KEY = re.search('"apiKey": "(.*?)"', page.locator("pre").inner_text())[1]
    tap(page, "Let other devices in")
    restarted(service, page)
    tap(page, "Join a tablet…")
    page.get_by_label("Its name").fill("Chief's tablet")
    tap(page, "Make its key")
    link = page.locator(".link").inner_text()
    tablet = open_page(link, 1024, 768)
    expect(tablet.locator("h1")).to_have_text("No incident is open")
    tap(page, "Close")

    tap(page, "Start the radio check")
    expect(tablet.locator(".radio-check")).to_contain_text("DRILL")
    service.upload(*PARS["Engine 4"])
    service.upload(*PARS["Truck 2"])
    expect(tablet.locator(".radio-check .state")).to_have_text(["? UNCONFIRMED Truck 2", "✓ PAR Engine 4"])
    assert service.topics("incident/") == {}
    assert_usable(page)
    tap(page, "Say whose radio 7171 is…")
    tap(page, "Save")
    expect(page.get_by_label("Radio ID, Truck 2 seat 1")).to_have_value("7171")
    service.upload(MAYDAY, 9999)
    expect(tablet.locator(".emergency")).to_contain_text("MAYDAY")

    tap(tablet, "Open an incident")
    tablet.get_by_label("Truck 2").check()
    tap(tablet, "Open")
    tap(tablet, "Start roll call")
    expect(tablet.locator(".tile")).to_contain_text("Truck 2")
    service.upload(*PARS["Truck 2"])
    expect(tablet.locator(".accounted")).to_have_text("✓ PAR Truck 2")
    (state,) = service.topics("/state").values()
    assert state["profile"] == load_settings(service.data / "settings.yaml", {}).profile == "winchester"
    tap(tablet, "Acknowledge")
    expect(page.locator(".emergency")).to_contain_text("Command, Chief's tablet (command)")


def test_a_sound_input_is_chosen_by_its_level_and_a_browser_can_name_no_path(bare, open_page, tmp_path):
    (settings := tmp_path / "ours.toml").write_text('# Ours\nmodel = "tiny"\n')
    card = SoundCard(tmp_path)
    try:
        service = bare("--config", settings, env=card.env)
        for change in (
            {"profile": str(settings)},
            {"add": {"kind": "device", "name": "/dev/zero"}},
            {"add": {"kind": "folder", "name": "/etc"}},
            {"roster_url": "http://127.0.0.1:1/"},
            {"talkgroups": "../x"},
        ):
            assert service.http.post("/api/setup", json=change).status_code in (400, 422)
        assert settings.read_text() == '# Ours\nmodel = "tiny"\n'

        page = open_page(service.url, 390, 844, color_scheme="dark")
        tap(page, "A scanner or radio on a cable…")
        row = page.locator("dialog li", has_text="pulse, right")
        expect(row).to_contain_text("silent")
        eventually(lambda: card.play(hiss(2, 0), hiss(2, 0.1)) or "dB" in row.inner_text())
        assert_usable(page)
        tap(page, "Use pulse, right")
        expect(page.locator("#radio li")).to_contain_text(re.compile("device:pulse channel 2.*(Quiet|Hearing)"))
        assert settings.read_text().startswith("# Ours")
        assert tomllib.loads(settings.read_text())["feeds"] == ["device:pulse#channel=2"]
        service.stop()
    finally:
        card.unplug()


def test_a_riding_list_is_loaded_by_answering_questions_and_edited_on_the_page(bare, open_page, tmp_path):
    service = bare("--model", "tiny")
    (file := tmp_path / "today.csv").write_text(
        "Wagon,Who,ESN,Shift\nE4,Basalt,7101,A\nE4,Marble,7102,A\nE4,Flint,7101,B\n"
    )
    page = open_page(f"{service.url}/riding-list")
    tap(page, "Load a file…")
    page.get_by_label("CSV or XLSX").set_input_files(file)
    tap(page, "Preview")
    page.get_by_label("Wagon").select_option("unit")
    page.locator("select[name=Who]").select_option("name")
    tap(page, "Preview")
    expect(page.locator("dialog h2")).to_have_text("Which shift is on duty?")
    tap(page, "Preview")
    tap(page, "Use this roster")

    for seat in (1, 2):
        tap(page, f"Swap E4 seat {seat}")
    tap(page, "Save the riding list")
    eventually(lambda: '"Marble","","7101"' in service.http.get("/api/roster").text)
    assert_usable(page)
    expect(page.get_by_role("button", name="Save the riding list")).to_have_count(0)
    tap(page, "Put B on duty")
    eventually(lambda: service.http.get("/api/roster").text.count("off shift") == 2)

    service.stop()
    again = service.start().http.post("/api/roster?shift=A", content=file.read_bytes())
    assert again.json()["changed"] == ["E4"]
    assert service.http.post("/api/roster", content=service.http.get("/api/roster").content).json()["changed"] == []

    review = open_page(f"{service.url}/review")
    expect(review.get_by_text("Drop a recording")).to_be_visible()
    dropped = review.evaluate_handle("""() => {
        const dropped = new DataTransfer();
        dropped.items.add(new File(["Night drill\\n0:01 [Flint] Mayday, Mayday"], "drill.txt"));
        return dropped;
    }""")
    review.dispatch_event("body", "drop", {"dataTransfer": dropped})
    expect(review.locator("h1")).to_have_text("Night drill")
    expect(review.locator(".transcript")).to_contain_text("E4, Flint")


def test_a_change_keeps_the_files_comments_and_can_be_taken_back(tmp_path):
    (path := tmp_path / "settings.yaml").write_text(
        written := "# Ours\nProfile: augusta  # For now\ntalkgroups: [0101]\n"
    )
    (file := SettingsFile(path)).save({"profile": "yamhill"})
    assert re.fullmatch(r"# Ours\nProfile: yamhill +# For now\ntalkgroups: \[0101\]\n", path.read_text())
    assert file.take_back("it would not start") and path.read_text() == written


@pytest.mark.parametrize(
    ("client", "host", "trusted"),
    [("127.0.0.1", "localhost", True), ("192.0.2.7", "localhost", False), ("127.0.0.1", "rebound.example", False)],
)
def test_with_tablets_let_in_only_this_computer_needs_no_key(tmp_path, client, host, trusted):
    request = Request({"type": "http", "path": "/", "client": (client, 1), "headers": [(b"host", host.encode())]})
    assert bool(Access(Keys(tmp_path), required=True, trusts_this_computer=True).holder(request)) == trusted
