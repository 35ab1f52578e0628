// Loading a roster file. What the service cannot work out, the person is asked.

import { offerUndo, request, userName } from "../common/api.js";
import { ask, choice, field } from "../common/dialogs.js";
import { facts, h } from "../common/dom.js";

const MEANINGS = {
  ignore: "Ignore it",
  unit: "Unit",
  name: "Name",
  "first name": "First name",
  "last name": "Last name",
  seat: "Who is in one seat",
  "seat radio": "That seat's radio ID",
  role: "Role or rank",
  radio: "Radio ID",
  team: "Team",
  outside: "Stays outside",
  agency: "Agency",
  level: "EMS level",
  shift: "Shift",
  start: "Start of the shift",
  end: "End of the shift",
  hours: "Hours of the shift",
  date: "Date",
  "end date": "Date of the end",
  cover: "Who covers for them",
  status: "On or off duty",
};

function send(file, answers, apply) {
  const query = { name: file.name, apply, by: userName(), columns: JSON.stringify(answers.columns ?? {}), ...(answers.shift && { shift: answers.shift }) };
  return request("POST", `/api/roster?${new URLSearchParams(query)}`, file, 60);
}

function askColumns(file, answers, { message, columns }, loaded) {
  const column = ({ heading, examples, meaning }) => choice([heading, h("small", examples.join(" · "))], heading, Object.entries(MEANINGS), { value: meaning });
  ask("Which column is which?", [h("p.error", message), columns.map(column), h("p.quiet", "Your answers are remembered for the next file.")], "Preview", (form) =>
    preview(file, { ...answers, columns: Object.fromEntries(form) }, loaded),
  );
}

async function preview(file, answers, loaded) {
  let read;
  try {
    read = await send(file, answers, false);
  } catch (error) {
    if (error.columns) return askColumns(file, answers, error, loaded);
    if (!error.shifts) throw error;
    return ask("Which shift is on duty?", choice("Shift", "shift", error.shifts), "Preview", (form) => preview(file, { ...answers, shift: form.get("shift") }, loaded));
  }
  const { passports, added, changed, removed, notes } = read;
  const crew = ({ members }) => members.map(({ name, radio }) => `${name} ${radio ?? "(no radio)"}`).join(", ");
  const summary = [
    facts({ Units: passports.length, New: added.join(", "), Changed: changed.join(", "), Removed: removed.join(", ") }),
    notes.map((note) => h("p.quiet", note.replace(`${file.name}: `, ""))),
    h("ul", passports.map((passport) => h("li", h("b", passport.unit), ` ${crew(passport)}`))),
    h("p", "Crews already at an incident keep their passports."),
  ];
  ask(file.name, summary, "Use this roster", async () => {
    offerUndo("The roster is loaded", [await send(file, answers, true)]);
    loaded?.();
  });
}

export const loadRoster = (loaded) =>
  ask("Load a roster", field("CSV or XLSX", "file", { type: "file", required: true }), "Preview", (form) => preview(form.get("file"), {}, loaded));
