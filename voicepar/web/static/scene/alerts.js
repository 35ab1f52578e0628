// Alerts, for every page. `can` says what this viewer may do, and where audio is.

import { give, tap } from "../common/api.js";
import { ask, field, show } from "../common/dialogs.js";
import { button, facts, h } from "../common/dom.js";
import { evidence } from "./evidence.js";
import { ALERTS, incidentName, since, timeOfDay } from "../common/words.js";

const order = (name, alert, note) => ({ command: name, alert: alert.alert, note: note || null, service: alert.service });

const clear = (alert, note) => give({ ...order("clear_alert", alert, note), ask_first: false }, `Cleared: ${alert.message}`);

function confirmClearing(alert) {
  const fields = [
    h("p.large", alert.message),
    h("p", "Clear it only when you know that everyone concerned is safe."),
    field("Note for the log", "note", { maxlength: 500 }),
  ];
  ask("Clear this alert?", fields, "Yes, clear it", (form) => clear(alert, form.get("note")));
}

function acknowledgement(alert, can) {
  const done = alert.acknowledged;
  if (done) return h("p.acknowledged", `✓ Acknowledged by ${done.by ?? "Command on the air"}, ${timeOfDay(done.spoken)}`);
  if (!can.acknowledge) return h("p.acknowledged", "Not acknowledged");
  return button("Acknowledge", tap(() => give(order("acknowledge_alert", alert), `Acknowledged: ${alert.message}`)), { class: "primary" });
}

const mayClear = (alert, can) => can.command || (can.acknowledge && !alert.incident);

const calledAt = (alert) => alert.history[0]?.spoken ?? alert.at;

function emergency(alert, picture, can) {
  const incident = picture.incident(alert.incident);
  const said = alert.history.filter((item) => item.text);
  const caller = alert.radio ? `Radio ${alert.radio}, not on the roster` : "Caller unknown";
  const who = [alert.member, alert.unit].filter(Boolean).join(" · ") || caller;
  const history = () => show(alert.message, alert.history.map((item) => evidence(item, can.audioAt)));
  return h(
    "article.emergency",
    { key: alert.alert, class: !alert.acknowledged && "unanswered" },
    h(
      "header",
      h("h2", h("span.kind", ALERTS[alert.kind]), " ", h("span", who)),
      h("time", { "aria-live": "off" }, since(calledAt(alert), picture.now)),
    ),
    facts({
      "Last known": alert.last_known ?? "Unknown",
      Radio: alert.radio,
      Crew: alert.members.join(", "),
      "Rescue team": incident && (alert.rescue_teams.join(", ") || "None assigned"),
      Incident: incident ? (can.county || picture.incidents.length > 1) && incidentName(incident) : "None",
      Talkgroup: alert.talkgroup,
    }),
    [...new Set([said[0], said.at(-1)])].map((item) => evidence(item, can.audioAt)),
    alert.clear_proposed && h("p.large", "Someone said on the air that it is over. It stays open until you clear it."),
    h(
      ".actions",
      acknowledgement(alert, can),
      alert.escalated && !alert.acknowledged && h("strong", "NOBODY HAS ANSWERED"),
      said.length > 2 && button(`All ${said.length} transmissions`, history),
      mayClear(alert, can) && button("Clear…", () => confirmClearing(alert), { class: "apart" }),
    ),
  );
}

export const emergencies = (picture, can) =>
  h(
    "section.emergencies",
    { "aria-label": "Maydays", "aria-live": "assertive" },
    picture.emergencies.map((alert) => emergency(alert, picture, can)),
  );

function stranger(alert, can) {
  const checkIn = () => give({ command: "check_in", incident: alert.incident, unit: alert.call_sign }, `${alert.call_sign} is checked in`);
  return [
    can.acknowledge && button(`Check in ${alert.call_sign}`, tap(checkIn), { class: "primary" }),
    can.command && button("Dismiss", tap(() => clear(alert, "dismissed")), { "aria-label": `Dismiss: ${alert.call_sign}` }),
  ];
}

function lesserAlert(alert, picture, can) {
  const incident = can.county && picture.incident(alert.incident);
  const missing = alert.kind === "missing_crew";
  const details = [
    missing && alert.members.join(", "),
    alert.last_known && `last known: ${alert.last_known}`,
    incident && incidentName(incident),
    can.county && !incident && alert.service,
    `${since(alert.at, picture.now)} ago`,
  ];
  const said = alert.history.findLast((item) => item.text);
  return h(
    "article.alert",
    { key: alert.alert, class: (missing || ["evacuate", "hazard"].includes(alert.kind)) && "grave" },
    h("p", h("strong", `⚠ ${alert.message}`), said && h("q", said.text), h("small", details.filter(Boolean).join(" · "))),
    h(
      ".actions",
      said?.clip && button("Listen", () => show(alert.message, alert.history.map((item) => evidence(item, can.audioAt)))),
      alert.call_sign
        ? stranger(alert, can)
        : [
            (can.acknowledge || alert.acknowledged) && acknowledgement(alert, can),
            !alert.subject && mayClear(alert, can) && (missing ? button("Clear…", () => confirmClearing(alert)) : button("Clear", tap(() => clear(alert)))),
          ],
    ),
  );
}

export const lesserAlerts = (alerts, picture, can) =>
  alerts.length > 0 && h("section.alerts", { "aria-label": "Alerts" }, alerts.map((alert) => lesserAlert(alert, picture, can)));
