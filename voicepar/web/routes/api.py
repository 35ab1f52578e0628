"""Commands, rosters, audio and health over HTTP."""

import asyncio
import json
from typing import Any

from fastapi import APIRouter, HTTPException, Request
from fastapi.responses import FileResponse, JSONResponse

from voicepar.common.waiting import is_set_within
from voicepar.department import Roster, parse_roster
from voicepar.department.aliases import with_aliases
from voicepar.incident.commands import COMMANDS
from voicepar.incident.commands.undo import find_act
from voicepar.incident.events import EVENTS
from voicepar.web.access import may
from voicepar.web.routes.pages import COMMAND_ONLY
from voicepar.web.site import Site

_COMMAND_BODY = {"content": {"application/json": {"schema": {"$ref": "/api/schema/commands"}}}, "required": True}
_ROSTER_BODY = {"content": {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}}


def routes(site: Site) -> APIRouter:
    router, station = APIRouter(), site.station

    @router.get("/healthz")
    async def healthz() -> JSONResponse:
        """200 once the model is loaded and the feeds are listening. Faults after that are `system` alerts."""
        return JSONResponse({"ready": site.ready}, 200 if site.ready else 503)

    @router.post("/api/commands", openapi_extra={"requestBody": _COMMAND_BODY})
    async def command(request: Request) -> JSONResponse:
        """Takes the same commands as MQTT, and gives the same result."""
        try:
            fields = json.loads(await request.body())
        except (ValueError, RecursionError):
            fields = None
        if not isinstance(fields, dict):
            return JSONResponse(station.obey(fields), 400)
        role = request.state.role
        act = find_act(station.desk.state, str(fields.get("of")))
        own_act = act is not None and str(act.by).endswith(f" ({role})")
        if not may(role, fields.get("command"), _has_no_incident(str(fields.get("alert"))), own_act):
            raise HTTPException(403, f"the {role} role cannot do that")
        by = str(fields.get("by") or "board")[:60]
        fields["by"] = f"{by} ({role})" if site.access.required else by
        if not (fields.get("alert") or fields.get("incident")):
            fields.setdefault("service", station.name)
        elsewhere = station.owner(fields) not in (None, station.name)
        result = await site.link.forward(fields) if elsewhere else station.obey(fields | {"service": station.name})
        await is_set_within(1, site.journal.stored())
        return JSONResponse(result, 200 if result.get("ok") else 400)

    def _has_no_incident(alert: str) -> bool:
        cleared = {old.id: {"incident": old.raised.incident} for old in station.desk.state.cleared}
        view = (
            station.picture.topics.get(f"alert/{alert}") or station.county.get(f"alert/{alert}") or cleared.get(alert)
        )
        return view is not None and view.get("incident") is None

    @router.post("/api/roster", dependencies=COMMAND_ONLY, openapi_extra={"requestBody": _ROSTER_BODY})
    async def roster(
        request: Request, name: str = "the roster", apply: bool = False, by: str = "board"
    ) -> dict[str, Any]:
        """Preview a CSV or XLSX roster or, with `apply`, put it in force. A bad one changes nothing."""
        loaded = await asyncio.to_thread(_read_roster, await request.body(), name)
        before = station.desk.state.roster
        events = station.desk.load_roster(loaded, station.clock.now(), by[:80]) if apply else []
        station.emit(events)
        return {
            "service": station.name,
            "events": [event.id for event in events],
            "applied": apply,
            "passports": [passport.model_dump() for passport in loaded],
            "added": [p.unit for p in loaded if p.unit not in before],
            "changed": [p.unit for p in loaded if before.get(p.unit, p) != p],
            "removed": [unit for unit in before if unit not in loaded.passports],
        }

    def _read_roster(data: bytes, name: str) -> Roster:
        designators = station.desk.grammar.designators
        loaded = parse_roster(data, name, designators)
        for path in site.settings.aliases:
            loaded = with_aliases(loaded, path, designators)
        return loaded

    @router.get("/api/audio/{clip}", response_class=FileResponse)
    async def audio(clip: str) -> FileResponse:
        if not (path := site.clips.path(clip)):
            raise HTTPException(404, "that audio is not stored here")
        return FileResponse(path, media_type="audio/wav")

    @router.get("/api/schema/events")
    async def event_schema() -> dict[str, Any]:
        return EVENTS.json_schema(mode="serialization")

    @router.get("/api/schema/commands")
    async def command_schema() -> dict[str, Any]:
        return COMMANDS.json_schema()

    return router
