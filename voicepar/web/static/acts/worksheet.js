// One Mayday's worksheet. The radio fills it as the caller speaks, and a person can write over any line.

import { give } from "../common/api.js";
import { choice, field, form, watch } from "../common/dialogs.js";
import { button, h } from "../common/dom.js";
import { ALERTS, caller, calledAt, since, timeOfDay } from "../common/words.js";
import { acknowledgement, confirmClearing, mayClear, order } from "../scene/alerts.js";
import { evidence } from "../scene/evidence.js";

// A second Mayday closes the dialog, and must not take what was typed with it.
const drafts = {};

function save(alert, { rescuer, ...lines }) {
  const written = Object.entries(lines).filter(([name, value]) => value.trim() || !["member", "unit"].includes(name));
  const commands = [
    written.length > 0 && order("detail_alert", alert, Object.fromEntries(written)),
    rescuer && { command: "assign", incident: alert.incident, unit: rescuer, assignment: "RIT" },
  ];
  return give(commands.filter(Boolean), "The worksheet is saved");
}

export function openWorksheet({ alert: id }, picture, can) {
  const edits = (drafts[id] ??= {});
  watch(() => {
    const alert = picture.topics.get(`alert/${id}`);
    if (!alert) return null;
    const crews = picture.units(alert).filter((unit) => unit.on_scene).map((unit) => unit.unit);
    const line = (name, heard) => ({ value: edits[name] ?? heard ?? "", disabled: !can.acknowledge, oninput: ({ target }) => (edits[name] = target.value) });
    const rescuers = [["", alert.rescue_teams.join(", ") || "None standing by"], ...crews.filter((unit) => unit !== alert.unit).map((unit) => [unit, `Make it ${unit}`])];
    const lines = h(
      ".worksheet",
      field("Who", "member", { maxlength: 80, ...line("member", alert.member) }),
      choice("Company", "unit", [...new Set([alert.unit ?? "", ...crews])].map((unit) => [unit, unit || "Not known"]), line("unit", alert.unit)),
      field("Where", "last_known", line("last_known", alert.last_known)),
      field("Air", "air", line("air", alert.air)),
      field("Needs", "needs", line("needs", alert.needs)),
      choice("Rescue team", "rescuer", rescuers, { ...line("rescuer", ""), disabled: !can.command }),
    );
    const about = [`Called at ${timeOfDay(calledAt(alert))}`, alert.radio && `radio ${alert.radio}`, alert.members.length > 0 && `crew: ${alert.members.join(", ")}`];
    return [
      `${ALERTS[alert.kind]}: ${caller(alert)}`,
      h(".actions", h("time.elapsed", since(calledAt(alert), picture.now)), acknowledgement(alert, can), mayClear(alert, can) && button("Clear…", () => confirmClearing(alert), { class: "apart" })),
      h("p.quiet", about.filter(Boolean).join(" · ")),
      can.acknowledge ? form(lines, "Save", () => save(alert, edits).then(() => delete drafts[id])) : lines,
      alert.clear_proposed && h("p.large", "Someone said on the air that it is over. It stays open until Command clears it."),
      alert.history.map((item) => evidence(item, can.audioAt)),
    ];
  });
}
