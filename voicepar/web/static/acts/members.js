// Who is on a passport, as people type it.

import { give } from "../common/api.js";
import { ask, choice, field, tick } from "../common/dialogs.js";
import { h } from "../common/dom.js";

const RADIO = /^(.*?)[\s#:(-]*\b((?:mdc:|0x)[\da-f]+|\d{3,})\)?$/i;
const COUNT = /^(?:(?:crew|total|par) of |x\s*)?(\d{1,2})(?: (?:people|members|firefighters|ff|total|in all))?$/i;
const MORE = /^(\d{1,2})(?: (?:more|others))?$/i;

/** Names on one line or many, each with or without its radio ID; a head count; or "Larch + 3". */
export function readCrew(text) {
  const members = [];
  let count = null;
  let others = 0;
  const pieces = text.replace(/^\s*\d{1,2}[.)]\s+/gm, "").split(/([\n,;/&+\t]|\s(?:and|plus)\s)/i);
  for (let at = 0; at < pieces.length; at += 2) {
    const piece = pieces[at].trim();
    const [, name = piece, radio = null] = piece.match(RADIO) ?? [];
    if (MORE.test(piece) && (/\+|and|plus|&/i.test(pieces[at - 1]) || /[a-z]/i.test(piece))) others += parseInt(piece);
    else if (COUNT.test(piece)) count = Number(piece.match(COUNT)[1]);
    else if (name) members.push({ name, radio });
    else if (radio && members.length && !members.at(-1).radio) members.at(-1).radio = radio;
    else if (radio) members.push({ name: `Member ${members.length + 1}`, radio });
  }
  return { members, count: count ?? (others ? members.length + others : null) };
}

/** The field says at once how it was read, since a count that is too low would hide someone. */
export function crewField(label) {
  const oninput = ({ target }) => {
    const { members, count } = readCrew(target.value);
    const total = Math.max(count ?? 0, members.length);
    const names = members.map(({ name, radio }) => (radio ? `${name} (radio ${radio})` : name));
    if (total > names.length) names.push(`${total - names.length} not named`);
    target.form.querySelector("output").value = total ? `${total} ${total > 1 ? "people" : "person"}: ${names.join(" · ")}` : "";
  };
  return [h("label", label, h("textarea", { name: "crew", rows: 3, required: true, oninput })), h("output.large")];
}

export function addMembers({ incident, unit }) {
  ask(`Add to ${unit}`, crewField("Names, each with its radio ID if you have it"), "Add", (form) => {
    const { members, count } = readCrew(form.get("crew"));
    if (count) throw new Error("Give each one's name.");
    return give(members.map((member) => ({ command: "add_member", incident, unit, member })), `Added to ${unit}`);
  });
}

export function changeMember({ incident, unit }, member, others) {
  const crews = [[unit, unit], ...others.filter((other) => other.unit !== unit).map((other) => [other.unit, other.unit]), ["", "Off the incident"]];
  const fields = [
    field("Name. Type another to swap them in", "name", { value: member.name, required: true, maxlength: 80 }),
    field("Radio ID", "radio", { value: member.radio }),
    choice("Crew", "to", crews),
    tick("Outside the hazard zone", "outside", { checked: member.outside }),
  ];
  ask(`${member.name}, ${unit}`, fields, "Save", (form) => {
    const [name, radio, to, outside] = [form.get("name").trim(), form.get("radio").trim() || null, form.get("to"), form.has("outside")];
    const change = (command, more) => ({ command, incident, unit, member: name, ...more });
    const commands = [
      name !== member.name && change("swap_member", { member: member.name, name }),
      radio !== member.radio && change("set_radio", { radio }),
      outside !== member.outside && change("turn_tag", { outside }),
      to !== unit && change("move_member", { to: to || null }),
    ];
    return give(commands.filter(Boolean), name === member.name ? `${name} is changed` : `${name} is in for ${member.name}`);
  });
}
