// Alerts other than Maydays, and the acts that all alerts share.

import { give, tap } from "../common/api.js";
import { ask, field, show, watch } from "../common/dialogs.js";
import { button, h } from "../common/dom.js";
import { steadyButton } from "../common/steady.js";
import { EMERGENCIES, incidentName, since, timeOfDay } from "../common/words.js";
import { evidence } from "./evidence.js";

export const order = (name, alert, fields) => ({ command: name, alert: alert.alert, service: alert.service, ...fields });

const clear = (alert, note) => give(order("clear_alert", alert, { note: note || null, ask_first: false }), `Cleared: ${alert.message}`);

export function confirmClearing(alert) {
  const fields = [
    h("p.large", alert.message),
    h("p", "Clear it only when you know that everyone concerned is safe."),
    field("Note for the log", "note", { maxlength: 500 }),
  ];
  ask("Clear this alert?", fields, "Yes, clear it", (form) => clear(alert, form.get("note")));
}

export function acknowledgement(alert, can) {
  const done = alert.acknowledged;
  if (done) return h("p.acknowledged", `✓ Acknowledged by ${done.by ?? "Command on the air"}, ${timeOfDay(done.spoken)}`);
  if (!can.acknowledge) return h("p.acknowledged", "Not acknowledged");
  return steadyButton("Acknowledge", tap(() => give(order("acknowledge_alert", alert), `Acknowledged: ${alert.message}`)), { class: "primary" });
}

export const mayClear = (alert, can) => can.command || (can.acknowledge && !alert.incident);

const isGrave = (alert) => ["missing_crew", "evacuate", "hazard"].includes(alert.kind);

/** Those not shown elsewhere: faults are warnings, and a crew that owes a PAR has its own tile. */
export function otherAlerts(incident, picture) {
  const owing = incident ? picture.owing(incident).map((unit) => unit.unit) : [];
  return picture.alerts.filter(
    (alert) =>
      !EMERGENCIES.includes(alert.kind) &&
      !alert.subject &&
      (alert.incident ? alert.incident === incident?.incident : alert.service === (incident ?? picture).service) &&
      !(alert.kind === "missing_crew" && owing.includes(alert.unit)),
  );
}

function stranger(alert, can) {
  const checkIn = () => give({ command: "check_in", incident: alert.incident, unit: alert.call_sign }, `${alert.call_sign} is checked in`);
  return [
    can.acknowledge && button(`Check in ${alert.call_sign}`, tap(checkIn), { class: "primary" }),
    can.command && steadyButton("Dismiss", tap(() => clear(alert, "dismissed")), { "aria-label": `Dismiss: ${alert.call_sign}` }),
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
    { key: alert.alert, class: isGrave(alert) && "grave" },
    h("p", h("strong", `⚠ ${alert.message}`), said && h("q", said.text), h("small", details.filter(Boolean).join(" · "))),
    h(
      ".actions",
      said?.clip && button("Listen", () => show(alert.message, alert.history.map((item) => evidence(item, can.audioAt)))),
      alert.call_sign
        ? stranger(alert, can)
        : [
            (can.acknowledge || alert.acknowledged) && acknowledgement(alert, can),
            !alert.subject && mayClear(alert, can) && (missing ? button("Clear…", () => confirmClearing(alert)) : steadyButton("Clear", tap(() => clear(alert)))),
          ],
    ),
  );
}

export const lesserAlerts = (alerts, picture, can) =>
  alerts.length > 0 && h("section.alerts", { "aria-label": "Alerts" }, alerts.map((alert) => lesserAlert(alert, picture, can)));

export const openAlerts = (incident, picture, can) =>
  watch(() => {
    const alerts = otherAlerts(incident, picture);
    return alerts.length > 0 && ["Alerts", lesserAlerts(alerts, picture, can)];
  });

export function alertLine(alert, picture, open) {
  const said = alert.history.findLast((item) => item.text);
  const text = [h("b", `⚠ ${alert.message}`), h("small", `${since(alert.at, picture.now)} ago`, said && ` · ${said.text}`)];
  return h("article.line.alerting", { key: alert.alert, class: isGrave(alert) && "grave" }, button(text, open, { class: "text" }));
}
