import math
from typing import Annotated

from rich import box
from rich.table import Table
from rich.text import Text
from typer import Option

from voicepar.cli import options as o
from voicepar.errors import InputError, UnavailableError

_METER_WIDTH, _METER_FLOOR_DB = 20, -60


def devices(
    seconds: Annotated[float, Option(min=0.1, max=60, help="How long to listen to each.")] = 1.0,
    driver: Annotated[str, Option(help="sounddevice or pyaudio.")] = "sounddevice",
) -> None:
    """List the sound inputs, with the peak level on each channel."""
    from voicepar.feeds.streamed.portaudio import DRIVERS, inputs, peaks

    if driver not in DRIVERS:
        raise InputError(f"--driver must be {' or '.join(DRIVERS)}")
    table = Table("Feed", "Rate", "Channel", "Peak", box=box.SIMPLE_HEAD)
    found = inputs(driver)
    for device in found:
        name = Text(o.plain(f"device:{device.name}"))
        try:
            levels = peaks(device, seconds, driver)
        except UnavailableError as error:
            table.add_row(name, str(device.rate), "", Text(o.plain(error)))
            continue
        for channel, peak in enumerate(levels, 1):
            table.add_row(name if channel == 1 else "", str(device.rate), str(channel), _meter(peak))
    o.out.print(table if found else "No sound input was found.")


def _meter(peak: float) -> str:
    level = 20 * math.log10(max(peak, 1e-6))
    bar = "#" * round(_METER_WIDTH * min(max(1 - level / _METER_FLOOR_DB, 0), 1))
    verdict = "silent" if level < _METER_FLOOR_DB else f"{level:.0f} dB" + (", too loud" if peak > 0.98 else "")
    return f"[{bar:{_METER_WIDTH}}] {verdict}"
