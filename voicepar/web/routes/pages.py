"""The pages, and logging in to them."""

from pathlib import Path
from typing import Annotated

import segno
from fastapi import APIRouter, Body, Depends, HTTPException, Request, Response
from fastapi.responses import FileResponse

from voicepar.web.access import COOKIE
from voicepar.web.site import Site

STATIC = Path(__file__).parents[1] / "static"
_PAGES = {"/": "board", "/dispatch": "dispatch", "/review": "review", "/login": "login"}
_LOGIN_LASTS = 365 * 86_400


def _is_command(request: Request) -> None:
    if request.state.role != "command":
        raise HTTPException(403, "this needs the command role")


COMMAND_ONLY = [Depends(_is_command)]


def routes(site: Site) -> APIRouter:
    router = APIRouter()

    async def page(request: Request) -> FileResponse:
        return FileResponse(STATIC / "pages" / f"{_PAGES[request.scope['path']]}.html")

    for path in _PAGES:
        router.add_api_route(path, page, include_in_schema=False)

    @router.post("/api/login")
    async def login(key: Annotated[str, Body(embed=True)], request: Request, response: Response) -> dict[str, str]:
        """Exchange a role's key for a cookie. A program can send the key as a bearer token instead."""
        if not (role := site.access.keys.role_of(key.strip())):
            raise HTTPException(401, "that key is not valid")
        response.set_cookie(
            COOKIE, key.strip(), _LOGIN_LASTS, httponly=True, samesite="lax", secure=request.url.scheme == "https"
        )
        return {"role": role}

    @router.get("/api/invitations", dependencies=COMMAND_ONLY)
    async def invitations(request: Request) -> list[dict[str, str]]:
        """The link and QR code with which a tablet joins, for each role. Empty when no login is needed."""
        links = site.access.keys.links(str(request.base_url)) if site.access.required else {}
        return [
            {"role": role, "link": link, "qr": segno.make(link).svg_data_uri(scale=5, light="#fff")}
            for role, link in links.items()
        ]

    return router
