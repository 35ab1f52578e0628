from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from voicepar.cli import options as o
from voicepar.errors import InputError

File = Path | None


def report(
    sources: Annotated[
        list[str] | None, Argument(help="Data folders, database URLs, or files from replay --json.")
    ] = None,
    incident: Annotated[
        list[str] | None, Option(metavar="ID", help="An ID, a name or `all`. Default: the latest.")
    ] = None,
    data: o.Data = None,
    output: Annotated[
        File, Option("--output", "--out", "-o", metavar="FILE.html", help="Default: report.html.")
    ] = None,
    csv: Annotated[File, Option(metavar="FILE", help="Every event, for a spreadsheet.")] = None,
    json: Annotated[File, Option(metavar="FILE", help="The report's figures, and every event.")] = None,
    ics214: Annotated[File, Option(metavar="FILE.csv", help="An activity log in the order of ICS form 214.")] = None,
    neris: Annotated[
        File, Option(metavar="FILE.json", help="The part of a NERIS report that radio can supply.")
    ] = None,
    clips: Annotated[bool, Option("--clips", help="Put playable audio in the report.")] = False,
    profile: o.ProfileName = None,
) -> None:
    """Write the after-action report of a stored incident. Given several, compare them."""
    from voicepar.department.profile import load_profile
    from voicepar.drills import stored
    from voicepar.drills.report import exports
    from voicepar.drills.report.html import render_comparison, render_report
    from voicepar.drills.report.neris import as_neris
    from voicepar.journal import Clips
    from voicepar.service.settings import Settings

    o.check_writable(output, csv, json, ics214, neris)
    sources = sources or [str(data or Settings().data)]
    histories = [
        history
        for source in sources
        for history in (
            stored.stored_incidents(source, incident or [])
            if stored.is_stored(source) or Path(source).is_dir()
            else [stored.events_file(Path(source))]
        )
    ]
    if len(histories) > 1:
        if csv or json or ics214 or neris:
            raise InputError("--csv, --json, --ics214 and --neris take one incident at a time")
        o.write_file(output or Path("report.html"), render_comparison(histories))
        return
    (events,) = histories
    rules = load_profile(profile) if profile else stored.profile_of(events)
    for path, export in (
        (csv, exports.as_csv),
        (json, exports.as_json),
        (ics214, exports.as_activity_log),
        (neris, as_neris),
    ):
        if path:
            o.write_file(path, export(events, rules))
    if output or not (csv or json or ics214 or neris):
        folder = data or stored.data_folder(sources[0])
        o.write_file(
            output or Path("report.html"), render_report(events, rules, Clips(folder) if clips and folder else None)
        )
