from pathlib import Path
from typing import Annotated

from rich import box
from rich.table import Table
from typer import Argument, Option

from voicepar.cli import options as o
from voicepar.errors import InputError, UnavailableError


def tune(
    folder: Annotated[Path, Argument(help="As for evaluate. Each label needs `said`.")],
    out: Annotated[Path, Option("--out", metavar="DIR", help="Where to put the result, for --model.")],
    model: Annotated[str | None, Option("--model", metavar="DIR", help="An earlier result to go on from.")] = None,
    roster: o.OptionalRosterFile = None,
    profile: o.ProfileName = None,
) -> None:
    """Adapt the recogniser to your own reviewed clips."""
    from voicepar.drills.evaluate import FAULTS, RECALLS, read_labels
    from voicepar.drills.hearing import Hearing
    from voicepar.speech.adapter import Adapter
    from voicepar.speech.whisper.models import ADAPTER, adapter_of
    from voicepar.tuning.recogniser.held_out import objection, split

    passports, rules = o.department(roster or folder / "roster.csv", profile)
    labels = [one.model_copy(update={"file": one.file and folder / one.file}) for one in read_labels(folder, passports)]
    if not (start := adapter_of(model)):
        raise InputError(f"{model} has no {ADAPTER}; leave --model out to go on from the shipped one")
    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise InputError(f"{out} is there already; give --out a new or empty folder")
    o.check_writable(out / ADAPTER if out.exists() else out)
    trained_on, held_out = split(labels)
    try:
        from voicepar.tuning.recogniser import department
    except ImportError as error:
        raise UnavailableError(f"tuning needs voicepar's `tuning` extra: {error}") from error

    tuned, before, after = department.tune(
        Adapter.load(start), trained_on, held_out, lambda engine: Hearing(passports, rules, engine)
    )
    table = Table("On the clips held out", "Before", "After", box=box.SIMPLE_HEAD)
    for measure in (*RECALLS, *FAULTS):
        if before.of(measure)[1]:
            table.add_row(measure, *("{}/{}".format(*figures.of(measure)) for figures in (before, after)))
    table.add_row("Word error", f"{before.word_error:.1%}", f"{after.word_error:.1%}")
    o.out.print(table)
    if why := objection(before, after):
        raise InputError(f"the tuned model was not kept: {why}")
    try:
        out.mkdir(exist_ok=True)
        tuned.save(out / ADAPTER)
    except OSError as error:
        raise InputError(f"{out}: {error.strerror}") from error
    o.out.print(o.plain(f'Use it with --model "{out}"'), soft_wrap=True)
