import json
import statistics
from pathlib import Path
from typing import Annotated

from rich import box
from rich.progress import track
from rich.table import Table
from typer import Argument, Option

from voicepar.cli import options as o


def evaluate(
    folder: Annotated[Path, Argument(help="Holds labels.jsonl, roster.csv and the clips.")],
    roster: o.OptionalRosterFile = None,
    no_ids: Annotated[bool, Option("--no-ids", help="Withhold radio IDs, as an analog feed does.")] = False,
    profile: o.ProfileName = None,
    engine: o.Engine = None,
    model: o.Model = None,
    device: o.Device = None,
    as_json: o.Json = False,
) -> None:
    """Measure recall, false results and speed on your own labelled clips."""
    from voicepar.drills import evaluate as measure
    from voicepar.drills.hearing import Hearing, Input

    passports, rules = o.department(roster or folder / "roster.csv", profile)
    labels = measure.read_labels(folder, passports)
    hearing = Hearing(passports, rules, o.engine_choice(engine, model, device))
    found = measure.evaluate(
        (
            label,
            hearing.hear(
                Input(file=label.file and folder / label.file, text=label.text, radio=None if no_ids else label.radio)
            ),
        )
        for label in track(labels, "Listening", console=o.err, transient=True)
    )

    rows = [
        {
            "group": group,
            "measure": name,
            "count": found.hits[group, name],
            "of": total,
            "interval": measure.wilson(found.hits[group, name], total),
        }
        for group in sorted({group for group, _ in found.totals})
        for name in (*measure.RECALLS, *measure.FAULTS)
        if (total := found.totals[group, name])
    ]
    speed = {"median": statistics.median(found.seconds), "total": sum(found.seconds), "audio": found.audio_seconds}
    if as_json:
        print(json.dumps({"measures": rows, "seconds": speed, "misses": found.misses}))
        return
    for miss in found.misses:
        o.out.print(o.plain('{measure}: {file} "{said}" heard as "{heard}"'.format(**miss)), soft_wrap=True)
    table = Table("Group", "Measure", "Count", "Rate", "95% interval", box=box.SIMPLE_HEAD)
    for row in rows:
        table.add_row(*_cells(**row))  # type: ignore[arg-type]
    o.out.print(table)
    o.out.print("Median {median:.3f} s an input; {total:.0f} s for {audio:.0f} s of audio".format(**speed))


def _cells(group: str, measure: str, count: int, of: int, interval: tuple[float, float]) -> list[str]:
    return [o.plain(group), measure, f"{count}/{of}", f"{count / of:.1%}", f"{interval[0]:.1%} to {interval[1]:.1%}"]
