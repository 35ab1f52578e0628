// Who has not answered, and then the tally.

import { give, tap } from "../common/api.js";
import { button, facts, h } from "../common/dom.js";
import { evidence } from "./evidence.js";
import { steady } from "../live/steady.js";
import { ALERTS, STATUS, clock, seconds, since, spaced, statusOf } from "../common/words.js";

// Past this many, the cards outgrow a screen. So all are named in a line, and those merely waiting get smaller cards.
const FEW = 6;

export const forUnit = (unit, command, fields) => ({ command, incident: unit.incident, unit: unit.unit, ...fields });

export const recordPar = (unit, rollCall, count) =>
  give(
    forUnit(unit, "record_par", { roll_call: rollCall?.roll_call ?? 0, count }),
    count === undefined ? `${unit.unit} is PAR` : `${unit.unit}: counted ${count}`,
  );

export const rejectPar = (unit) => give(forUnit(unit, "reject_par"), `${unit.unit} must answer again`);

export function statusButton(unit, open) {
  const status = statusOf(unit);
  const label = [STATUS[status] ?? "Details", status === "par" && unit.count && ` ${unit.count}`];
  return button(label, () => open(unit), { key: "status", class: `status ${status ?? ""}`, title: `Evidence and actions for ${unit.unit}` });
}

const troubleOf = (unit, picture) => picture.emergencies.find((alert) => alert.unit === unit.unit && alert.incident === unit.incident);

function owing(unit, rollCall, picture, can, small) {
  const doubtful = unit.status === "unconfirmed";
  const heard = unit.status === "waiting" ? unit.keyed_up && { ...unit.keyed_up, text: null, note: "keyed up, not understood" } : unit.evidence;
  const par = button(doubtful ? "Confirm PAR" : "PAR face to face", steady(tap(() => recordPar(unit, rollCall))), {
    key: `par ${rollCall.roll_call} ${unit.status}`,
    "data-steady": true,
    "aria-label": `${doubtful ? "Confirm PAR" : "PAR face to face"}: ${unit.unit}`,
  });
  const inTrouble = troubleOf(unit, picture);
  const missing = picture.alerts.find((alert) => alert.reported && alert.unit === unit.unit && alert.incident === unit.incident);
  return h(
    "article.owing",
    { key: unit.unit, class: `${unit.status} ${small ? "small" : ""} ${inTrouble ? "in-trouble" : ""}` },
    h("header", h("h3", unit.unit), statusButton(unit, can.openUnit)),
    h("p.names", unit.members.map((member) => member.name + (member.outside ? " (outside)" : "")).join(", ")),
    facts({
      "Last known": missing?.last_known ?? unit.last_known ?? "Not assigned",
      "Last heard": unit.last_heard ? `${since(unit.last_heard, picture.now)} ago` : "Not yet",
    }),
    missing?.member && h("p.error.large", `Missing: ${missing.member}`),
    (heard?.text || heard?.clip || heard?.by) && evidence(heard, can.audioAt),
    inTrouble && h("p.error.large", `⚠ ${ALERTS[inTrouble.kind]} is open`),
    can.command && !inTrouble && h(".actions", par, doubtful && button("Reject", tap(() => rejectPar(unit)), { "aria-label": `Reject: ${unit.unit}` })),
  );
}

export function tally(rollCall, now) {
  const stale = rollCall.stale.length;
  const safe = rollCall.unaccounted.length === 0 && rollCall.expected.length > 0 && !stale && !rollCall.uncounted?.length && rollCall.outcome !== "incomplete";
  const state = rollCall.ended ? `ended ${since(rollCall.ended, now)} ago` : `running ${since(rollCall.started, now)}`;
  const parts = [`Roll call ${rollCall.roll_call}`, !rollCall.everyone && "some units only", spaced(rollCall.reason), state];
  return h(
    ".tally",
    { class: safe && rollCall.everyone && "safe" },
    h("p", safe && "✓ ", h("b", `${rollCall.accounted.length} of ${rollCall.expected.length}`), " companies"),
    h("p", h("b", `${rollCall.people_accounted} of ${rollCall.people_expected}`), " people"),
    rollCall.uncounted?.length > 0 && h("p.error", h("strong", `Not counted: ${rollCall.uncounted.join("; ")}`)),
    h("small", parts.filter(Boolean).join(" · "), stale > 0 && h("strong", ` · ${stale} answered before the latest trigger`)),
  );
}

export function rollCallSection(incident, picture, can) {
  const rollCall = picture.rollCall(incident);
  if (!rollCall) return h("section.roll-call", h("h2", "No roll call yet"));
  const rank = (unit) => (troubleOf(unit, picture) ? -1 : Object.keys(STATUS).indexOf(unit.status));
  const units = picture
    .units(incident)
    .filter((unit) => rollCall.unaccounted.includes(unit.unit))
    .sort((a, b) => rank(a) - rank(b));
  const small = (unit) => units.length > FEW && unit.status === "waiting" && !troubleOf(unit, picture);
  const cards = (wanted) => {
    const chosen = units.filter((unit) => small(unit) === wanted);
    return chosen.length > 0 && h(".cards", { class: wanted && "small" }, chosen.map((unit) => owing(unit, rollCall, picture, can, wanted)));
  };
  return h(
    "section.roll-call",
    units.length > 0 && h("h2", `Not accounted for: ${units.length}`),
    units.length > FEW && h("p.large", units.map((unit) => unit.unit.replaceAll(" ", "\u00a0")).join(", ")),
    cards(false),
    tally(rollCall, picture.now),
    cards(true),
  );
}

export function nextRollCall(incident, now) {
  if (incident.due.length) {
    const reasons = [...new Set(incident.due.map((due) => spaced(due.reason) + (due.scope === "units" ? ` (${due.units.join(", ")})` : "")))];
    return h("strong.flag", `DUE ${since(incident.due[0].since, now)} ago: ${reasons.join(", ")}`);
  }
  return incident.next_roll_call ? `in ${clock(seconds(incident.next_roll_call) - now)}` : "None timed";
}
