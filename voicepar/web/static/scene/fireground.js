// The building and its yard, with each crew where it was last known.

import { openComing } from "../acts/menu.js";
import { assign, assignTo } from "../acts/unit.js";
import { tap } from "../common/api.js";
import { button, h, redrawSoon } from "../common/dom.js";
import { steadyButton } from "../common/steady.js";
import { STATES, isOverTime, since, stateOf } from "../common/words.js";

// So that a stray tap on a place, long after, moves nobody.
const PICK_LASTS = 15_000;
let pick = null;

const choose = (unit) => {
  pick = unit && { incident: unit.incident, unit: unit.unit, until: performance.now() + PICK_LASTS };
  redrawSoon();
};

function crew(unit, picture, can, picked) {
  const state = stateOf(unit);
  const over = isOverTime(unit, picture.now);
  const time = unit.zone === "inside" && `${over ? "⚠" : "in"} ${since(unit.zone_since, picture.now)}`;
  const label = [
    h("b", unit.unit),
    unit.alarm && h("span.word", STATES[state]),
    h("span.time", { class: over && "flag" }, unit.in_transit && "→ ", time || (unit.alarm ? "" : unit.zone === "outside" ? "out" : unit.assignment)),
  ];
  const onclick = () => (can.command ? choose(unit === picked ? null : unit) : can.openUnit(unit));
  const props = { key: unit.unit, class: `crew ${unit.alarm ? `state ${state}` : ""}`, "aria-pressed": can.command && String(unit === picked) };
  return button(label, onclick, { ...props, title: over ? "Inside for longer than the profile allows" : unit.last_known });
}

const onItsWay = (name, incident, picture, can) =>
  button([h("b", name), h("span.time", "→ on its way")], () => openComing(name, incident, picture, can), { key: name, class: "crew coming", disabled: !can.acknowledge });

export function fireground(incident, picture, can) {
  const units = picture.units(incident).filter((unit) => unit.on_scene && unit.members.length);
  const fresh = pick && pick.incident === incident.incident && performance.now() < pick.until;
  const picked = fresh && units.find((unit) => unit.unit === pick.unit);

  const place = (spot, name, assignment, more) => {
    const send = () => (choose(null), assignTo(picked, assignment));
    const target = picked && assignment && steadyButton("", tap(send), { class: "target", "aria-label": `Assign ${picked.unit} to ${assignment}` });
    const here = units.filter((unit) => unit.spot === spot).map((unit) => crew(unit, picture, can, picked));
    return h(".place", { key: name, "data-spot": spot ?? "none" }, target, h("h3", name), here, more);
  };
  const side = (letter) => place(`side ${letter}`, `Side ${letter}`, `Division ${letter}`);
  const occupied = units.map((unit) => Number(unit.spot?.match(/^floor (\d+)/)?.[1] ?? 1));
  const floors = [...new Set([1, 2, ...occupied])].sort((a, b) => b - a).map((n) => place(`floor ${n}`, `Floor ${n}`, `Division ${n}`));
  const others = picture.units(incident).filter((unit) => unit.on_scene);
  return h(
    "section.fireground",
    { class: picked && "picking" },
    h(
      "header",
      h("h2", picked ? `Tap a place for ${picked.unit}` : can.command ? "Tap a crew, then a place" : "Fireground"),
      picked && [button("Other…", () => (choose(null), assign(picked, others))), button("Details", () => (choose(null), can.openUnit(picked)))],
    ),
    h(
      ".plan",
      ["C", "B"].map(side),
      h(".building", place("roof", "Roof", "Roof"), floors, place("basement", "Basement", "Basement")),
      ["D", "A"].map(side),
    ),
    h(
      ".yard",
      place("inside", "Interior", "Interior"),
      place("RIT", "RIT", "RIT"),
      place("staging", "Staging", "Staging"),
      place("rehab", "Rehab", "Rehab"),
      place(null, "Not placed", null, incident.on_their_way?.map((name) => onItsWay(name, incident, picture, can))),
    ),
  );
}
