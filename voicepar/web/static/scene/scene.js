// One incident as the board shows it, live or in a review.

import { lesserAlerts } from "./alerts.js";
import { facts, h } from "../common/dom.js";
import { passportsSection } from "./passports.js";
import { nextRollCall, rollCallSection } from "./rollcall.js";
import { EMERGENCIES, since } from "../common/words.js";

export const conditions = (incident, now) =>
  facts({
    Clock: h("b.clock", since(incident.clock_started, now)),
    Command: (incident.command ?? "Not known") + (incident.command_offered_to ? `, offered to ${incident.command_offered_to}` : ""),
    Strategy: incident.strategy === "defensive" ? h("strong.flag", "DEFENSIVE") : "Offensive",
    Fire: incident.under_control && "Under control",
    Air: incident.air_restricted && h("strong.flag", "RESTRICTED"),
    "Entry Control": incident.entry_control,
    "Size-up": incident.size_up_due && h("strong.flag", "DUE"),
    "Next roll call": nextRollCall(incident, now),
  });

/** Those not shown elsewhere: faults are banners, and a crew that owes a PAR has its own card. */
export function otherAlerts(incident, picture) {
  const owing = (incident && picture.rollCall(incident)?.unaccounted) ?? [];
  return picture.alerts.filter(
    (alert) =>
      !EMERGENCIES.includes(alert.kind) &&
      !alert.subject &&
      (alert.incident ? alert.incident === incident?.incident : alert.service === (incident ?? picture).service) &&
      !(alert.kind === "missing_crew" && owing.includes(alert.unit)),
  );
}

export function scene(incident, picture, can) {
  const alerts = otherAlerts(incident, picture);
  const pressing = alerts.filter((alert) => ["evacuate", "hazard", "unknown_unit"].includes(alert.kind));
  return [
    lesserAlerts(pressing, picture, can),
    rollCallSection(incident, picture, can),
    lesserAlerts(alerts.filter((alert) => !pressing.includes(alert)), picture, can),
    passportsSection(incident, picture, can),
  ];
}
