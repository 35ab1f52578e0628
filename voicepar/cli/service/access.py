from typing import Annotated

from typer import Option

from voicepar.cli import options as o


def access(
    url: Annotated[str, Option(help="The board's address as a tablet reaches it, such as https://fire.example:8080.")],
    config: o.Config = None,
    data: o.Data = None,
    renew: Annotated[bool, Option("--renew", help="Make new keys, which logs everyone out.")] = False,
) -> None:
    """Print the link and QR code with which each role joins the board."""
    import segno

    from voicepar.service.setup.settings_file import SettingsFile
    from voicepar.web.keys import Keys

    keys = Keys(SettingsFile(config, {"data": data}).load().data)
    if renew:
        keys.renew()
    for role, link in keys.links(url).items():
        print(f"{role}: {link}")
        if o.out.is_terminal:
            segno.make(link, error="l").terminal(compact=True)
