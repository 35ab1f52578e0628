"""A glimpse is a few seconds of a transmission whose radio is still keyed."""

import pytest
from support.fireground import COMMAND, Fireground

ENGINE_14, TRUCK_2 = "7113", "7171"
GLIMPSE = {"spoken": 1, "partial": True, "glimpse": True}


def shown(fire):
    return [(alert.raised.unit, alert.raised.member, alert.last_known) for alert in fire.desk.state.alerts.values()]


def test_the_second_mayday_alerts_and_the_end_adds_the_details():
    fire = Fireground().say(ENGINE_14, "Mayday, Mayday", **GLIMPSE).say(ENGINE_14, "Mayday, Mayday, Mayday", **GLIMPSE)
    assert shown(fire) == [("Engine 14", "Jasper", None)]
    fire.say(ENGINE_14, "Mayday, Mayday, Mayday, I'm trapped in the basement", spoken=1)
    assert shown(fire) == [("Engine 14", "Jasper", "basement")]
    assert len(fire.of("alert.raised")) == 1


@pytest.mark.parametrize("radio", [None, COMMAND])
def test_whose_it_is_waits_for_the_whole_name(radio):
    fire = Fireground().say(radio, "Mayday, Mayday, Engine 4", **GLIMPSE)
    fire.say(radio, "Mayday, Mayday, Engine 14 is trapped on the roof", spoken=1)
    assert shown(fire) == [("Engine 14", None, "roof")]


@pytest.mark.parametrize("words", ["the Mayday is", "Mayday", "trapped on the second floor", "Engine 14 has PAR"])
def test_nothing_else_is_believed_of_so_few_words(words):
    fire = Fireground().roll_call().say(ENGINE_14, words, **GLIMPSE | {"spoken": 2})
    assert (shown(fire), fire.statuses) == ([], {})


@pytest.mark.parametrize(("radio", "alerts"), [(TRUCK_2, 2), (ENGINE_14, 1), (COMMAND, 1), (None, 1)])
def test_only_another_crews_radio_shows_a_second_victim_so_soon(radio, alerts):
    fire = Fireground().say(ENGINE_14, "Mayday, Mayday, Mayday").say(radio, "Mayday, Mayday", **GLIMPSE | {"spoken": 2})
    assert len(shown(fire)) == alerts
