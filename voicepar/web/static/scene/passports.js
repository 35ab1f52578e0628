// Passports with their name tags, grouped as on a command board.

import { button, h } from "../common/dom.js";
import { STATES, byName, groupOf, isOverTime, since, spaced, stateOf } from "../common/words.js";

const LAST = ["RIT", "In transit", "Not assigned", "Staging", "Rehab", "Command", "Released"];

const nameTag = (member) =>
  h(
    "li.tag",
    { key: member.name, class: `${member.colour} ${member.outside ? "outside" : ""}` },
    h("span", member.name),
    h("small", [member.outside && "▼ outside", member.level, member.team && `team ${member.team}`].filter(Boolean).join(" ")),
  );

function passport(unit, picture, can) {
  const notes = [
    unit.zone === "inside" && `${isOverTime(unit, picture.now) ? "⚠ " : ""}Inside ${since(unit.zone_since, picture.now)}`,
    unit.zone === "outside" && "Outside",
    unit.supervises && "Supervisor",
    unit.in_transit && `To ${unit.assignment}`,
    unit.card !== "primary" && `${unit.card} passport`,
    unit.zone === "inside" && unit.entry_point && `Entered ${unit.entry_point}`,
    unit.condition && `Reported ${spaced(unit.condition)}, ${since(unit.condition_at, picture.now)} ago`,
    unit.handed_to ? `Sent to ${unit.handed_to}, not acknowledged` : unit.holder && `Held by ${unit.holder}`,
  ];
  const state = stateOf(unit);
  const named = unit.agency && !unit.unit.includes(unit.agency);
  return h(
    "article.passport",
    { key: unit.unit },
    h("header", { class: unit.colour }, h("h4", unit.unit, named && h("small", unit.agency)), h("span", { title: "Time on task" }, since(unit.since, picture.now))),
    h("ul", unit.members.map(nameTag)),
    notes.some(Boolean) && h("small", notes.filter(Boolean).join(" · ")),
    button([STATES[state] ?? "Details", state === "par" && unit.count && ` ${unit.count}`], () => can.openUnit(unit), { key: "state", class: `state ${state ?? ""}` }),
  );
}

export function passportsSection(incident, picture, can) {
  const groups = new Map();
  for (const unit of picture.units(incident)) {
    const name = groupOf(unit, incident);
    groups.set(name, [...(groups.get(name) ?? []), unit]);
  }
  const names = [...groups.keys()].sort((a, b) => LAST.indexOf(a) - LAST.indexOf(b) || byName(a, b));
  return h(
    "section.passports",
    h("h2", "Passports"),
    h(
      ".groups",
      names.map((name) =>
        h(".group", { key: name }, h("h3", name), h(".rack", groups.get(name).map((unit) => passport(unit, picture, can)))),
      ),
    ),
  );
}
