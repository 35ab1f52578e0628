// The command board.

import { emergencies, lesserAlerts } from "../scene/alerts.js";
import { give, tap } from "../common/api.js";
import { ask } from "../common/dialogs.js";
import { button, h } from "../common/dom.js";
import { transcript } from "../scene/evidence.js";
import { checkIn, openIncident, openMenu } from "./menu.js";
import { conditions, otherAlerts, scene } from "../scene/scene.js";
import { run } from "../live/shell.js";
import { openUnit } from "../scene/unit-dialog.js";
import { incidentName } from "../common/words.js";

let shown;

/** It stays on one incident until that closes or a person picks another. */
function current(live) {
  const own = live.incidents.filter((incident) => incident.service === live.service);
  const incident = live.incident(location.hash.slice(1)) ?? live.incident(shown) ?? own.at(-1);
  shown = incident?.incident;
  return incident;
}

function tabs(live, incident) {
  const tab = (other) => {
    const owing = live.rollCall(other)?.unaccounted.length;
    const props = { key: other.incident, href: `#${other.incident}`, "aria-current": other === incident && "page" };
    return h("a", props, incidentName(other), owing > 0 && ` · ${owing} not accounted for`);
  };
  return live.incidents.some((other) => other !== incident) && h("nav.actions", { "aria-label": "Incidents" }, live.incidents.map(tab));
}

function rollCallButton(incident, live) {
  const rollCall = live.rollCall(incident);
  const start = () => give({ command: "start_roll_call", incident: incident.incident }, "The roll call has started");
  if (!rollCall || rollCall.ended || !rollCall.everyone || incident.due.length) {
    return button("Start roll call", tap(start), { class: "primary" });
  }
  return button("Start again…", () => ask("Start the roll call again?", h("p", "Every company must answer again."), "Start again", start));
}

function view(live) {
  const incident = current(live);
  const can = { command: live.role === "command", acknowledge: live.role !== "view", audioAt: "/api/audio" };
  can.openUnit = (unit) => openUnit(unit, live, can);
  const lost = incident && live.lostServices.includes(incident.service);
  const heard = live.transcript.filter((line) => !line.incident || line.incident === incident?.incident);
  return [
    emergencies(live, can),
    lost && h("p.warning", { role: "alert" }, `⚠ NOT LIVE. ${incident.service}, which listens to this incident, cannot be reached.`),
    tabs(live, incident),
    h(
      "header.heading",
      h("h1", incident ? incidentName(incident) : "No incident is open"),
      incident && conditions(incident, live.now),
      h(
        ".actions",
        incident && can.command && rollCallButton(incident, live),
        can.acknowledge && (incident ? button("Check in", () => checkIn(incident, live)) : button("Open an incident", () => openIncident(live), { class: "primary" })),
        button("Menu", () => openMenu(incident, live, can)),
      ),
    ),
    h(
      ".columns",
      { key: "columns", class: lost && "not-live" },
      h(
        ".scene",
        incident ? scene(incident, live, can) : [lesserAlerts(otherAlerts(null, live), live, can), h("p.quiet", "One opens by itself when a crew on the roster speaks.")],
      ),
      transcript(heard, can.audioAt),
    ),
  ];
}

run(view, (live, alert) => (alert.incident ? alert.incident === shown : alert.service === live.service));
