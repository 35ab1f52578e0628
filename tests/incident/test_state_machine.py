"""Whatever is said, commanded, repeated or delayed, the safety rules hold."""

from contextlib import suppress

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule
from support.fireground import BEGAN, COMMAND, OFFICERS, Fireground

from voicepar.drills.report.analysis import analyse, standing_events
from voicepar.errors import InputError
from voicepar.incident import fold, parse_command, parse_event
from voicepar.incident.values import EMERGENCIES
from voicepar.station.picture import Picture

units = st.sampled_from([*OFFICERS, "Truck 2 B"])
radios = st.sampled_from([None, COMMAND, "9999", "7103", "7173", *OFFICERS.values()])
LINES = [
    "{} has PAR",
    "We're PAR",
    "{} has PAR of 2",
    "{} is missing one",
    "Copy, {} is PAR",
    "{}, give me a PAR",
    "All companies, stand by for roll call",
    "Mayday mayday mayday",
    "Mayday for {}",
    "The Mayday is cleared",
    "The roof has collapsed",
    "{}, report to Division A",
    "{}, go to rehab",
    "Division A is PAR",
    "{} is assuming command",
    "{}, you are released",
    "{} is splitting into two teams",
    "{} is back together",
    "Command to {}",
    "{}, do you have PAR?",
    "Affirmative",
    "Negative",
    "Disregard that PAR",
    "{}, report to staging",
    "{} making entry",
    "{} is out of the building",
    "{}, deploy",
    "My driver is at the pump",
    "Command, Engine 77 on scene",
]
FOR_UNIT = ["record_par", "reject_par", "report_short", "release", "check_in", "split", "rejoin", "transfer_command"]
ACTS = st.one_of(
    st.fixed_dictionaries({"command": st.sampled_from([*FOR_UNIT, "exit"]), "unit": units}),
    st.fixed_dictionaries(
        {"command": st.just("assign"), "unit": units, "assignment": st.sampled_from(["Rehab", "Roof"])}
    ),
    st.fixed_dictionaries({"command": st.just("raise_alert"), "unit": units, "kind": st.just("mayday")}),
    st.sampled_from(
        [
            *(
                {"command": name}
                for name in ("start_roll_call", "end_roll_call", "make_roll_call_due", "withdraw_roll_call_due")
            ),
            {"command": "close_incident"},
            {"command": "open_incident", "talkgroups": ["9"], "units": ["Medic 9"]},
            {"command": "check_in", "unit": "Engine 77"},
            {"command": "set_conditions", "strategy": "defensive", "under_control": True},
            {"command": "set_radio", "unit": "Engine 4", "member": "Quartz", "radio": "7171"},
            {"command": "turn_tag", "unit": "Engine 4", "member": "Marble", "outside": False},
            {"command": "add_member", "unit": "Medic 9", "member": {"name": "Coal"}},
            {"command": "move_member", "unit": "Truck 2", "member": "Onyx", "to": "Engine 14"},
            {"command": "hand_passport", "unit": "Truck 2", "holder": "Rehab"},
            {"command": "set_entry_point", "unit": "Truck 2", "entry_point": "Alpha side"},
        ]
    ),
)


class AnyIncident(RuleBasedStateMachine):
    @initialize(profile=st.sampled_from(["default", "winchester", "yamhill"]))
    def begin(self, profile):
        self.fire, self.said, self.judged = Fireground(profile).roll_call(), [], 0
        self.picture, self.drawn = Picture("test", self.fire.desk), len(self.fire.events)

    @rule(radio=radios, line=st.sampled_from(LINES), unit=units, late=st.sampled_from([0, 0, 0, 5, 60]))
    def speak(self, radio, line, unit, late):
        self.said.append((radio, line.format(unit), max(self.fire.t + 1 - late, 0)))
        self.fire.say(*self.said[-1][:2], spoken=self.said[-1][2])

    @rule(unit=st.sampled_from([*OFFICERS]))
    def answer(self, unit):
        self.speak(OFFICERS[unit], "{} has PAR", unit, 0)

    @precondition(lambda self: self.said)
    @rule(data=st.data())
    def duplicate(self, data):
        radio, text, spoken = data.draw(st.sampled_from(self.said))
        before = len(self.fire.at(self.fire.t + 1).events)
        self.fire.t -= 1
        assert len(self.fire.say(radio, text, spoken=spoken).events) == before

    @rule(radio=radios)
    def press(self, radio):
        self.fire.press(radio)

    @rule(seconds=st.sampled_from([5, 40, 200, 1200]))
    def wait(self, seconds):
        self.fire.at(self.fire.t + seconds)

    def do(self, command, **fields):
        with suppress(InputError):
            self.fire.do(command, **fields)

    @rule(command=st.sampled_from(FOR_UNIT), unit=units)
    def command_a_unit(self, command, unit):
        self.do(command, unit=unit)

    @rule(command=st.sampled_from(["start_roll_call", "end_roll_call", "withdraw_roll_call_due"]))
    def command_the_roll_call(self, command):
        self.do(command)

    @rule(data=st.data(), to=units)
    def move(self, data, to):
        tags = [(crew.unit, name) for crew in self.fire.incident.on_scene for name in crew.passport.names]
        if tags:
            unit, member = data.draw(st.sampled_from(tags))
            self.do("move_member", unit=unit, member=member, to=to)

    @precondition(lambda self: self.fire.of("alert.raised"))
    @rule(data=st.data(), command=st.sampled_from(["acknowledge_alert", "clear_alert", "reopen_alert"]))
    def command_an_alert(self, data, command):
        self.do(command, alert=data.draw(st.sampled_from(self.fire.of("alert.raised"))).alert)

    @rule(act=ACTS)
    def slip(self, act):
        self.act_and_undo(act)

    @precondition(lambda self: self.fire.of("alert.raised"))
    @rule(data=st.data(), command=st.sampled_from(["acknowledge_alert", "clear_alert", "reopen_alert"]))
    def slip_on_an_alert(self, data, command):
        self.act_and_undo({"command": command, "alert": data.draw(st.sampled_from(self.fire.of("alert.raised"))).alert})

    def act_and_undo(self, act):
        fire = self.fire.at(self.fire.t + 1)
        before, told = fire.standing, len(fire.events)
        with suppress(InputError):
            fire.events += fire.desk.obey(parse_command(act | {"by": "Chief"}), BEGAN + fire.t)
        if done := fire.events[told:]:
            self.the_board_shows_the_state()
            undo = parse_command({"command": "undo", "of": done[0].id, "by": "Chief"})
            fire.events += fire.desk.obey(undo, BEGAN + fire.t)
        assert fire.standing == before

    @precondition(lambda self: self.fire.desk.state.acts)
    @rule(data=st.data())
    def undo_something_earlier(self, data):
        self.do("undo", of=data.draw(st.sampled_from([act.id for act in self.fire.desk.state.acts])))

    @invariant()
    def nobody_on_scene_is_left_out_of_a_complete_roll_call(self):
        fresh, self.judged = self.fire.events[self.judged :], len(self.fire.events)
        roll_call, undone = self.fire.incident.roll_call, any(event.type == "command.undone" for event in fresh)
        ended = [
            event for event in fresh if event.type == "roll_call.completed" and event.roll_call == roll_call.number
        ]
        if ended and roll_call.outcome == "complete" and not undone:
            assert not self.fire.alerts("unknown_unit")
            for crew in self.fire.incident.on_scene if roll_call.everyone else ():
                excused = not self.fire.incident.is_asked(crew) or (crew.unit in roll_call.excused and crew.stands_by)
                assert excused or crew.unit in roll_call.accounted

    @invariant()
    def no_par_without_evidence_from_this_roll_call(self):
        roll_call = self.fire.incident.roll_call
        for unit in roll_call.accounted:
            evidence = roll_call.answers[unit].evidence
            assert evidence.spoken >= roll_call.started
            assert evidence.by or (
                ("PAR" in evidence.text or evidence.text == "Affirmative")
                and (evidence.radio, evidence.text, evidence.spoken - BEGAN) in self.said
            )

    @invariant()
    def no_par_with_an_open_emergency(self):
        assert not {alert.unit for alert in self.fire.alerts(*EMERGENCIES)} & set(
            self.fire.incident.roll_call.accounted
        )

    @invariant()
    def no_expected_unit_leaves_unexplained(self):
        roll_call = self.fire.incident.roll_call
        events = standing_events(self.fire.events)
        started = max(at for at, event in enumerate(events) if event.type == "roll_call.started")
        changes = [event for event in events[started:] if event.type == "roll_call.changed"]
        expected = {
            *events[started].expected,
            *(unit for event in changes for unit in event.added),
        }
        explained = {unit for event in changes if event.reason for unit in event.removed}
        assert expected - explained <= set(roll_call.answers)
        assert (roll_call.outcome == "complete") <= (not roll_call.unaccounted or self.is_revoked(roll_call))

    def is_revoked(self, roll_call):
        return all(roll_call.answers[unit].status == "unconfirmed" for unit in roll_call.unaccounted)

    @invariant()
    def no_emergency_clears_without_a_person(self):
        emergencies = {event.alert for event in self.fire.of("alert.raised") if event.kind in EMERGENCIES}
        assert all(event.by for event in self.fire.of("alert.cleared") if event.alert in emergencies)

    @invariant()
    def the_board_shows_the_state(self):
        self.picture.follow(self.fire.events[self.drawn :])
        self.drawn = len(self.fire.events)
        assert self.picture.topics == Picture("test", self.fire.desk).topics

    def teardown(self):
        assert fold(parse_event(event.model_dump_json()) for event in self.fire.events) == self.fire.desk.state
        own = [event for event in self.fire.events if event.incident == self.fire.incident.id]
        assert analyse(own, self.fire.desk.profile).roll_calls[-1].number == self.fire.incident.roll_call.number


TestAnyIncident = AnyIncident.TestCase
TestAnyIncident.settings = settings(max_examples=60, stateful_step_count=40)
