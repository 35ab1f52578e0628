"""After-action reports, each one HTML file that needs no network."""

import base64
import io
import statistics
from collections.abc import Sequence

from jinja2 import Environment, PackageLoader, StrictUndefined

from voicepar.audio.files import Recording, clock_time, encode
from voicepar.department.profile import Profile
from voicepar.drills.report import timeline
from voicepar.drills.report.analysis import analyse, final_state, standing_events
from voicepar.drills.report.exports import local
from voicepar.drills.stored import profile_of
from voicepar.incident import Event
from voicepar.incident.rules.alerts import TITLES
from voicepar.journal import Clips
from voicepar.phrases import load_grammar
from voicepar.station import views

_TEMPLATES = Environment(
    loader=PackageLoader("voicepar.drills.report"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters |= {
    "clock": clock_time,
    "day": lambda moment: local(moment)[:10],
    "local": local,
    "title_of": TITLES.get,
}


def render_report(events: Sequence[Event], profile: Profile, clips: Clips | None = None) -> str:
    analysis = analyse(events, profile)
    state, incident = final_state(events)
    grammar = load_grammar(profile.wording)
    board: dict[str, list[views.View]] = {}
    for crew in incident.crews.values():
        if crew.passport.members:
            place = "Command" if crew.unit == incident.conditions.command else crew.assignment or "Not assigned"
            place = "Released" if not crew.on_scene else "In transit" if crew.in_transit else place
            board.setdefault(place, []).append(views.unit_view(incident, crew, state, profile, grammar))
    return _TEMPLATES.get_template("report.html").render(
        a=analysis,
        profile=profile,
        lanes=timeline.lanes(standing_events(events), analysis.seconds),
        ticks=timeline.ticks(analysis.seconds),
        board=board,
        open_alerts=[alert.raised.message for alert in state.alerts.values()],
        transcript=[
            (event, _playable(clips, event.clip)) for event in standing_events(events) if event.type == "transmission"
        ],
    )


def _playable(clips: Clips | None, clip: str | None) -> str | None:
    if not (path := clips and clips.path(clip or "")):
        return None
    encode(file := io.BytesIO(), "mp3", Recording(path).blocks())
    return f"data:audio/mpeg;base64,{base64.b64encode(file.getvalue()).decode()}"


def render_comparison(histories: Sequence[Sequence[Event]]) -> str:
    def median(values: list[float | None]) -> float | None:
        known = [value for value in values if value is not None]
        return statistics.median(known) if known else None

    rows = []
    for events in histories:
        a = analyse(events, profile_of(list(events)))
        rows.append(
            {
                "a": a,
                # An incomplete roll call has no time of its own: it only lasted until something ended it.
                "took": median([call.took for call in a.roll_calls if call.outcome == "complete"]),
                "late": median([call.late for call in a.roll_calls]),
                "acknowledged": median([emergency.acknowledged_after for emergency in a.emergencies]),
                "complete": sum(call.outcome == "complete" for call in a.roll_calls),
                "unacknowledged": sum(emergency.acknowledged_after is None for emergency in a.emergencies),
            }
        )
    return _TEMPLATES.get_template("comparison.html").render(rows=rows)
