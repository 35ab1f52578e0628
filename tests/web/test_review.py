"""A trainer's review, from loading a recording to measuring voicepar on the corrections."""

import json
import re
import zipfile

from playwright.sync_api import expect
from support import CLIPS
from support.browser import tap
from support.processes import voicepar
from support.sounds import MAYDAY, REQUEST, joined, par, samples, save


def load(page, recording):
    page.get_by_label("Recording").set_input_files(recording)
    page.get_by_label("Roster").set_input_files(CLIPS / "roster.csv")
    tap(page, "Load")


def test_play_seek_correct_and_export(serve, subscriber, open_page, tmp_path):
    service = serve().start()
    page = open_page(f"{service.url}/review")
    (tmp_path / "bad.txt").write_text("0:01 Hello\nWhat?")
    load(page, tmp_path / "bad.txt")
    expect(page.get_by_role("alert")).to_contain_text("bad.txt, line 2")
    load(page, save(tmp_path / "night.wav", joined(samples(REQUEST), par("Rescue 4"), par("Medic 9"), samples(MAYDAY))))
    expect(page.locator(".transcript li")).to_have_count(4, timeout=300_000)  # It is recognised at the lowest priority.
    expect(page.get_by_text("No roll call yet")).to_be_visible()

    page.get_by_role("button", name="MAYDAY").click()
    expect(page.locator(".emergency")).to_be_visible()
    expect(page.locator(".tally")).to_contain_text("2 of 12 PAR")
    page.get_by_role("button", name="Roll call 1").click()
    expect(page.locator(".tally")).to_contain_text("0 of 12 PAR")
    expect(page.locator(".emergency")).to_have_count(0)
    page.get_by_label("Speed").select_option("4")
    with page.expect_response("**/audio/*") as audio:
        tap(page, "Play")
    assert audio.value.ok
    expect(page.locator(".transcript [aria-current]")).to_contain_text("Mayday")
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()

    page.locator(".transcript li").nth(1).get_by_role("button", name="Correct").click()
    page.get_by_label("What was said").fill("Rescue 4 does not have PAR")
    tap(page, "Save")
    expect(page.locator(".tile.short .name")).to_have_text("Rescue 4")
    page.reload()
    page.locator(".transcript li").nth(1).get_by_role("button", name="Correct").click()
    expect(page.locator("dialog q")).to_contain_text(re.compile("Rescue 4 (has|is) PAR"))
    tap(page, "Close")

    tap(page, "Download…")
    with page.expect_download() as download:
        tap(page, "Corrections as a labelled set")
    zipfile.ZipFile(download.value.path()).extractall(tmp_path / "set")
    misses = json.loads(voicepar("evaluate", tmp_path / "set", "--json").stdout)["misses"]
    assert {miss["measure"] for miss in misses} == {"Short crew", "False PAR"}
    assert service.topics("incident/") == {}
    assert subscriber.events("transmission") == []
