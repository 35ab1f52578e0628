"""The pages."""

from pathlib import Path

from fastapi import APIRouter, Depends, HTTPException, Request, Response
from fastapi.responses import FileResponse, RedirectResponse

from voicepar.web.site import Site

STATIC = Path(__file__).parents[1] / "static"
_PAGES = ("/", "/dispatch", "/review", "/riding-list", "/login")


def _is_command(request: Request) -> None:
    if request.state.role != "command":
        raise HTTPException(403, "this needs the command role")


COMMAND_ONLY = [Depends(_is_command)]


def routes(site: Site) -> APIRouter:
    router = APIRouter()

    async def page(request: Request) -> Response:
        path = request.scope["path"]
        if (
            path == "/"
            and not request.url.query
            and site.setup
            and not site.is_set_up
            and request.state.role == "command"
        ):
            return RedirectResponse("/setup", 303)
        return FileResponse(STATIC / "pages" / f"{path.strip('/') or 'board'}.html")

    for path in (*_PAGES, *["/setup"] * bool(site.setup)):
        router.add_api_route(path, page, include_in_schema=False)
    return router
