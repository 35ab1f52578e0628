// A unit's evidence, and everything that a commander can do to it.

import { give, tap } from "../common/api.js";
import { ask, choice, closeDialog, field, show, tick } from "../common/dialogs.js";
import { button, facts, h } from "../common/dom.js";
import { evidence } from "./evidence.js";
import { forUnit, recordPar, rejectPar } from "./rollcall.js";
import { STATUS, statusOf } from "../common/words.js";

const PLACES = ["Division A", "Division B", "Division C", "Division D", "Roof", "Interior", "RIT", "On Deck", "Staging", "Rehab"];

export const action = (label, run) =>
  button(label, tap(() => (closeDialog(), run())));

const assignment = (unit, place, in_transit, supervises) => forUnit(unit, "assign", { assignment: place, in_transit, supervises });

function assign(unit, others) {
  const places = [...new Set([...others.map((other) => other.assignment).filter(Boolean), ...PLACES])];
  const pick = (place) => (event) => {
    event.target.form.elements.place.value = place;
    event.target.form.requestSubmit();
  };
  const fields = [
    tick("Still on the way", "transit"),
    tick("As its supervisor", "supervises"),
    h(".actions", places.map((place) => button(place, pick(place)))),
    field("Somewhere else", "place"),
  ];
  ask(`Assign ${unit.unit}`, fields, "Assign", (form) =>
    give(
      assignment(unit, form.get("place").trim() || null, form.has("transit"), form.has("supervises")),
      `${unit.unit}: ${form.get("place") || "not assigned"}`,
    ),
  );
}

function split(unit) {
  const members = unit.members.map(({ name, team }) => tick(name, "member", { value: name, checked: !["", "A"].includes(team) }));
  const fields = [choice("New team", "team", ["B", "C", "X"]), h("fieldset", h("legend", "Its members"), members)];
  ask(`Split ${unit.unit}`, fields, "Split", (form) =>
    give(forUnit(unit, "split", { team: form.get("team"), members: form.getAll("member") }), `${unit.unit} is split`),
  );
}

function move(unit, { name }, others) {
  const to = [...others.filter((other) => other.unit !== unit.unit).map((other) => other.unit), ["", "Off the incident"]];
  ask(`Move ${name}`, choice("To", "to", to), "Move", (form) =>
    give(
      forUnit(unit, "move_member", { member: name, to: form.get("to") || null }),
      `${name} is moved`,
    ),
  );
}

function swapRadio(unit, { name, radio }) {
  const set = (id) => forUnit(unit, "set_radio", { member: name, radio: id || null });
  ask(`${name}'s radio`, field("Radio ID", "radio", { value: radio }), "Set", (form) =>
    give(set(form.get("radio")), `${name}'s radio is set`),
  );
}

function memberRow(unit, member, others, can) {
  const turn = (outside) => forUnit(unit, "turn_tag", { member: member.name, outside });
  const about = [member.role, member.radio ? `radio ${member.radio}` : "no radio", member.outside && "outside"];
  return h(
    "li.evidence",
    h("p", h("b", member.name), h("small", about.filter(Boolean).join(" · "))),
    can.command && [
      action(member.outside ? "Tag inside" : "Tag outside", () => give(turn(!member.outside), `${member.name}'s tag is turned`)),
      button("Move", () => move(unit, member, others)),
      button("Radio", () => swapRadio(unit, member)),
    ],
  );
}

function accountability(unit, rollCall) {
  const count = field("People counted", "count", { type: "number", min: 0, max: 99, required: true });
  const mayday = forUnit(unit, "raise_alert", { kind: "mayday" });
  return [
    statusOf(unit) !== "par" && action("PAR face to face", () => recordPar(unit, rollCall)),
    ["par", "unconfirmed"].includes(unit.status) && action("Take back PAR", () => rejectPar(unit)),
    button("Count heads…", () => ask(unit.unit, count, "Record", (form) => recordPar(unit, rollCall, Number(form.get("count"))))),
    action("Ask for a PAR", () => give({ command: "start_roll_call", incident: unit.incident, units: [unit.unit] }, `${unit.unit} is asked for a PAR`)),
    action("Report short", () => give(forUnit(unit, "report_short"), `${unit.unit} is reported short`)),
    action("Raise a Mayday", () => give(mayday, `Mayday raised for ${unit.unit}`)),
  ];
}

function moves(unit, others) {
  const withText = (label, name, build) =>
    button(`${label}…`, () => ask(`${label}: ${unit.unit}`, field(name, "text", { required: true }), "Save", (form) => give(build(form.get("text")), "Saved")));
  const cards = choice("Passport in use", "card", ["primary", "back-up", "reserve", "make-up"], { value: unit.card });
  const isSplit = unit.company || others.some((other) => other.company === unit.unit);
  return [
    button("Assign…", () => assign(unit, others)),
    unit.in_transit && action("Has arrived", () => give(assignment(unit, unit.assignment, false, unit.supervises), `${unit.unit} has arrived`)),
    unit.zone !== "outside" && action("Is out", () => give(forUnit(unit, "exit"), `${unit.unit} is out`)),
    unit.members.length > 1 && !unit.company && button("Split…", () => split(unit)),
    isSplit && action("Rejoin", () => give(forUnit(unit, "rejoin"), `${unit.company ?? unit.unit} is together again`)),
    withText("Add a member", "Name", (name) => forUnit(unit, "add_member", { member: { name } })),
    withText("Point of entry", "Where", (entry_point) => forUnit(unit, "set_entry_point", { entry_point })),
    withText("Hand passport", "To", (holder) => forUnit(unit, "hand_passport", { holder })),
    unit.handed_to && action(`${unit.handed_to} has it`, () => give(forUnit(unit, "receive_passport", { holder: unit.handed_to }), "Saved")),
    button("Passport kind…", () => ask(unit.unit, cards, "Save", (form) => give(forUnit(unit, "set_card", { card: form.get("card") }), "Saved"))),
    action("Give Command", () => give(forUnit(unit, "transfer_command"), `${unit.unit} has Command`)),
    action("Release", () => give(forUnit(unit, "release"), `${unit.unit} is released`)),
  ];
}

export function openUnit(unit, picture, can) {
  const others = picture.units(unit).filter((other) => other.on_scene);
  const heard = unit.evidence ?? unit.last_report;
  show(
    unit.unit,
    facts({ Status: STATUS[statusOf(unit)] ?? "Not asked", Counted: unit.count, "Last known": unit.last_known }),
    heard && [h("h3", unit.evidence ? "Evidence" : "Last report"), evidence(heard, can.audioAt)],
    unit.keyed_up?.spoken !== heard?.spoken && unit.keyed_up && evidence({ ...unit.keyed_up, note: "not understood" }, can.audioAt),
    can.command && h(".actions", accountability(unit, picture.rollCall(unit))),
    h("h3", "Members"),
    h("ul", unit.members.map((member) => memberRow(unit, member, others, can))),
    can.command && [h("h3", "Company"), h(".actions", moves(unit, others))],
  );
}
