// An incident's conditions, and the whole scene as a review shows it.

import { h } from "../common/dom.js";
import { since } from "../common/words.js";
import { lesserAlerts, otherAlerts } from "./alerts.js";
import { fireground } from "./fireground.js";
import { passportsSection } from "./passports.js";
import { accountedFor, nextRollCall, owingTiles, tally } from "./rollcall.js";

export const incidentClock = (incident, now) => h("b.clock", since(incident.clock_started, now));

/** The most pressing first, since a phone has room for few. */
export function conditions(incident, picture) {
  const flag = (text) => h("strong.flag", text);
  const items = [
    picture.alerts.some((alert) => alert.kind === "evacuate" && alert.incident === incident.incident) && flag("GET OUT"),
    incident.strategy === "defensive" && flag("DEFENSIVE"),
    incident.air_restricted && flag("AIR RESTRICTED"),
    nextRollCall(incident, picture.now),
    incident.size_up_due && flag("SIZE-UP DUE"),
    incident.under_control && "Under control",
    incident.strategy_declared && incident.strategy === "offensive" && "Offensive",
    `Command: ${incident.command ?? "not known"}${incident.command_offered_to ? `, offered to ${incident.command_offered_to}` : ""}`,
    incident.entry_control && `Entry Control: ${incident.entry_control}`,
  ];
  return h("ul.conditions", items.filter(Boolean).map((item) => h("li", item)));
}

export const scene = (incident, picture, can) => [
  tally(incident, picture),
  owingTiles(incident, picture, can),
  accountedFor(incident, picture),
  lesserAlerts(otherAlerts(incident, picture), picture, can),
  fireground(incident, picture, can),
  passportsSection(incident, picture, can),
];
