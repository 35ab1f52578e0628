from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from voicepar.cli import options as o

Database = Annotated[str | None, Option("--db", metavar="URL", help="The database, if it is not in the data folder.")]


def backup(
    archive: Annotated[Path, Argument(metavar="FILE.zip")],
    config: o.Config = None,
    data: o.Data = None,
    db: Database = None,
) -> None:
    """Copy the journal, audio and reviews into one file. The service may keep running."""
    from voicepar.journal.backup import write_backup
    from voicepar.service.setup.settings_file import SettingsFile

    settings = SettingsFile(config, {"data": data, "db": db}).load()
    o.check_writable(archive)
    print(f"Saved {write_backup(archive, settings.data, settings.database)} events to {archive}")


def restore(
    archive: Annotated[Path, Argument(metavar="FILE.zip")],
    config: o.Config = None,
    data: o.Data = None,
    db: Database = None,
) -> None:
    """Put a backup into an empty data folder and database, of either kind."""
    from voicepar.journal.backup import restore_backup
    from voicepar.service.setup.settings_file import SettingsFile

    settings = SettingsFile(config, {"data": data, "db": db}).load()
    print(f"Restored {restore_backup(archive, settings.data, settings.database)} events")
