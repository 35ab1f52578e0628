"""Two services on one Mosquitto and one PostgreSQL."""

import pytest
from playwright.sync_api import expect
from support.browser import tap
from support.processes import eventually, voicepar
from support.sounds import MAYDAY


def test_either_service_shows_and_commands_the_whole_county(serve, subscriber, postgres, open_page):
    url = postgres.new_database()
    north = serve("--name", "north", "--talkgroup", 101, "--db", url, "--model", "tiny").launch()
    south = serve("--name", "south", "--talkgroup", 102, "--db", url).start()
    north.wait()
    north.command("open_incident", name="Birch Lane", talkgroups=["101"], units=["Engine 14"])
    south.command("open_incident", name="Mill Road", talkgroups=["102"], units=["Engine 4"])
    page = open_page(f"{north.url}/dispatch")
    for service in (north, south):  # The recorder sends every call to both.
        service.upload(MAYDAY, 7103, talkgroup=102)

    expect(page.locator(".incident h3")).to_contain_text(["Birch Lane", "Mill Road"])
    expect(page.locator(".emergency")).to_contain_text(["Beech · Engine 4"])
    tap(page, "Acknowledge")
    assert eventually(lambda: south.alerts("mayday")[0]["acknowledged"])["by"] == "Dispatch"
    assert "several services" in subscriber.command("start_roll_call")["error"]

    rival = serve("--name", "rival", "--talkgroup", 102, "--db", url, "--model", "tiny")
    assert "talkgroup 102 belongs to another" in voicepar("serve", *rival.arguments, code=2).stderr
    south.kill()
    expect(page.get_by_text("south is offline")).to_be_visible()
    expect(page.locator(".emergency")).to_have_count(1)
    assert rival.start().http.get("/healthz").json() == {"ready": True}


def test_two_services_that_hear_one_talkgroup_say_so(serve):
    north = serve("--name", "north", "--model", "tiny").launch()
    south = serve("--name", "south", "--talkgroup", "0101,102").start()
    north.wait()
    for service in (north, south):
        service.upload(MAYDAY, 7103, talkgroup=101)

    assert eventually(lambda: south.alerts("mayday"))
    assert eventually(lambda: "Talkgroup 101 also has an incident at south" in north.faults())
    south.kill()
    assert eventually(lambda: "also has an incident at south" not in north.faults())


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["--talkgroup", "Fire Tac 1"], "talkgroup 'Fire Tac 1' is neither a number nor"),
        (["--talkgroup", 101, "--feed", "STDIN:8000#talkgroup=0102"], "on talkgroup '102', which is not in"),
    ],
)
def test_settings_under_which_a_talkgroup_is_never_heard_are_refused(tmp_path, broker, arguments, complaint):
    assert complaint in voicepar("serve", "--data", tmp_path, "--mqtt", broker.url, *arguments, code=2).stderr
