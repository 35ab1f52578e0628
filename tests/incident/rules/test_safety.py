"""The safety rules in docs/procedures.md. Those about the service's own faults are in tests/service."""

import pytest
from support.fireground import COMMAND, ENGINE_4, ENGINE_14, OFFICERS, TRUCK_2, Fireground

from voicepar.errors import InputError
from voicepar.speech.transcript import Transcript, Word


def heard(text, **confidences):
    return Transcript(tuple(Word(word, confidences.get(word.strip(",."), 0.99)) for word in text.split()))


@pytest.fixture
def fire():
    return Fireground().roll_call()


def test_a_doubtful_par_waits_for_a_person_who_settles_it_in_one_command(fire):
    fire.hear(ENGINE_4, heard("Engine 4 is PAR", PAR=0.2), clip="clip")
    assert fire.statuses == {"Engine 4": "unconfirmed"}
    evidence = fire.do("record_par", unit="Engine 4").of("unit.status")[-1].evidence
    assert fire.statuses == {"Engine 4": "par"}
    assert (evidence.by, evidence.clip) == ("Chief", "clip")


def test_a_doubtful_mayday_is_shown(fire):
    fire.hear("7103", heard("Mayday", Mayday=0.3))
    assert [(alert.kind, alert.member) for alert in fire.alerts()] == [("possible_mayday", "Quartz")]


@pytest.mark.parametrize("radio", ["7103", "9999", None])
@pytest.mark.parametrize("options", [{}, {"watch_only": [""]}])
def test_a_mayday_alerts_from_any_radio_with_no_incident(radio, options):
    fire = Fireground(opened=False, **options).say(radio, "Mayday mayday mayday")
    assert [alert.radio for alert in fire.alerts("mayday")] == [radio]


def test_only_a_person_clears_a_mayday(fire):
    (alert,) = fire.say("7103", "Mayday mayday mayday").alerts("mayday")
    fire.say(COMMAND, "The Mayday is cleared").say(COMMAND, "Command is terminated").at(86_400)
    assert fire.of("alert.updated")[0].clear_proposed
    assert fire.alerts("mayday") == [alert]
    with pytest.raises(InputError, match="alert is open"):
        fire.do("close_incident")
    assert not fire.do("clear_alert", alert=alert.alert).alerts("mayday")


def test_only_a_person_clears_an_emergency_button(fire):
    (alert,) = fire.press("7103").say("7103", "Accidental activation, cancel the Mayday").alerts("emergency_button")
    assert not fire.do("clear_alert", alert=alert.alert).alerts("emergency_button")


def test_only_a_person_clears_a_short_crew(fire):
    fire.say(ENGINE_14, "Engine 14 is missing one").say(ENGINE_14, "Engine 14 has PAR")
    assert fire.status("Engine 14") != "par"
    assert fire.alerts("missing_crew")
    assert not fire.do("record_par", unit="Engine 14").alerts("missing_crew")


def test_silence_is_an_alert_for_every_crew(fire):
    assert {alert.unit for alert in fire.at(600).alerts("missing_crew")} == set(OFFICERS)


def test_a_reply_spoken_before_the_roll_call_does_not_answer_it():
    fire = Fireground().at(100).roll_call().say(ENGINE_4, "Engine 4 is PAR", spoken=95)
    assert fire.statuses == {}


def test_a_reply_delivered_before_its_question_answers_it():
    fire = Fireground().at(100).say(ENGINE_4, "Engine 4 is PAR", spoken=99)
    assert fire.say(COMMAND, "All companies, give me a PAR", spoken=95).statuses == {"Engine 4": "par"}


def test_a_late_par_does_not_undo_a_newer_short(fire):
    fire.at(20).say(ENGINE_14, "Engine 14 is missing one").say(ENGINE_14, "Engine 14 has PAR", spoken=10)
    assert fire.status("Engine 14") == "short"


def test_a_duplicate_changes_nothing(fire):
    before = list(fire.say(ENGINE_4, "Engine 4 is PAR", spoken=2).events)
    assert fire.say(ENGINE_4, "Engine 4 is PAR", spoken=2).events == before


def test_every_status_has_its_evidence(fire):
    fire.say(ENGINE_4, "Engine 4 is PAR", clip="clip").do("record_par", unit="Medic 9")
    by_radio, by_hand = (event.evidence for event in fire.of("unit.status"))
    assert (by_radio.text, by_radio.radio, by_radio.clip) == ("Engine 4 is PAR", ENGINE_4, "clip")
    assert (by_hand.by, by_hand.note) == ("Chief", "face to face")


def test_every_event_of_a_drill_says_so():
    events = Fireground(drill=True).roll_call().say("7103", "Mayday").at(300).events
    assert {event.drill for event in events} == {True}


def test_a_short_report_reopens_a_complete_roll_call(fire):
    for unit, radio in OFFICERS.items():
        fire.say(radio, f"{unit} has PAR")
    assert fire.say(TRUCK_2, "Truck 2, correction, we are missing one").incident.roll_call.outcome is None
    assert fire.incident.roll_call.unaccounted == ("Truck 2",)


def test_a_tap_meant_for_an_earlier_roll_call_is_refused(fire):
    with pytest.raises(InputError, match="new roll call"):
        fire.at(50).roll_call().do("record_par", unit="Engine 4", roll_call=1)
