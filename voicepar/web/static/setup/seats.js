// The riding list, as seats to edit. A radio belongs to its seat, so it stays when the person changes.

import { crewField, readCrew } from "../acts/members.js";
import { offerUndo, request, tap, userName } from "../common/api.js";
import { ask, choice, field, tick } from "../common/dialogs.js";
import { button, h, redrawSoon } from "../common/dom.js";
import { byName } from "../common/words.js";
import { loadRoster } from "./roster-file.js";

const ROLES = ["officer", "driver", "firefighter", "command"];
const UNITS_SHOWN = 40;
const list = { seats: [], version: null, proposals: [], edited: false, error: "", swapping: null, filter: "" };
let keys = 0;

const newSeat = (fields) => ({ unit: "", name: "", role: "", radio: null, agency: "", level: "", shift: "", start: "", end: "", status: "", outside: false, ...fields, key: keys++ });

/** Edits that are not saved yet are kept, unless `discarding`. */
export async function refresh(discarding) {
  const { seats, version, proposals } = await request("GET", "/api/seats");
  list.proposals = proposals;
  if (discarding || (!list.edited && version !== list.version)) Object.assign(list, { seats: seats.map(newSeat), version, edited: false, error: "", swapping: null });
  redrawSoon();
}

async function save(seats = list.seats) {
  offerUndo("The riding list is saved", [await request("PUT", "/api/seats", { seats, version: list.version, by: userName() }, 30)]);
  await refresh(true);
}

const edit = (change) => (event) => {
  change(event?.target);
  list.edited = true;
  redrawSoon();
};

addEventListener("beforeunload", (event) => list.edited && event.preventDefault());
setInterval(() => refresh().catch(() => {}), 3000);
refresh().catch(() => {});

function addCompany() {
  const fields = [field("Unit, as it is called on the radio", "unit", { required: true, placeholder: "Engine 4" }), crewField("Who rides it, the officer first, each with a radio ID if you know it"), tick("This is the chief, who has Command", "chief")];
  ask("Add a company", fields, "Add", (form) => {
    const { members, count } = readCrew(form.get("crew"));
    while (members.length < count) members.push({ name: `Member ${members.length + 1}` });
    const role = (place) => (place ? "firefighter" : form.has("chief") ? "command" : "officer");
    return save([...list.seats, ...members.map((member, place) => newSeat({ ...member, unit: form.get("unit"), role: role(place) }))]);
  });
}

/** Asks whose it is. It is never assigned unasked. */
export function giveRadio(radio, unit) {
  const seats = list.seats.filter((seat) => seat.name && !seat.status && (!unit || seat.unit === unit));
  const options = [...seats.map((seat) => [seat.key, `${seat.name}, ${seat.unit}${seat.radio ? `, in place of ${seat.radio}` : ""}`]), ...(unit ? [["", `${unit}, but no one seat`]] : [])];
  ask(`Whose is radio ${radio}?`, choice("Give it to", "seat", options), "Save", (form) => {
    const chosen = seats.find((seat) => String(seat.key) === form.get("seat"));
    const others = list.seats.filter((seat) => seat.name || seat.radio !== radio);
    return save(chosen ? others.map((seat) => (seat === chosen ? { ...seat, radio } : seat)) : [...others, newSeat({ unit, radio, agency: seats[0]?.agency ?? "" })]);
  });
}

function addShift() {
  const fields = [
    list.seats.some((seat) => seat.shift) || field("The name of the shift that is listed now", "first", { required: true, value: "A" }),
    field("The new shift's name", "name", { required: true }),
    h("p.quiet", "It gets the same seats and radios, with nobody in them yet."),
  ];
  ask("Add a shift", fields.filter((part) => part !== true), "Add", (form) =>
    edit(() => {
      const first = form.get("first") ?? list.seats.find((seat) => seat.shift).shift;
      for (const seat of list.seats) if (form.has("first") && seat.unit) seat.shift = first;
      const copies = list.seats.filter((seat) => seat.shift === first).map((seat) => newSeat({ ...seat, name: "", level: "", shift: form.get("name"), start: "", end: "", status: "off shift" }));
      list.seats.push(...copies);
    })(),
  );
}

function shifts() {
  const names = [...new Set(list.seats.map((seat) => seat.shift).filter(Boolean))].sort(byName);
  const row = (name) => {
    const seats = list.seats.filter((seat) => seat.shift === name);
    const setHour = (end) => edit(({ value }) => seats.forEach((seat) => Object.assign(seat, { [end]: value }, seat.status !== "off" && value && { status: "" })));
    const hour = (label, end) => field(label, end, { value: seats[0][end], placeholder: "07:00", "aria-label": `${label}, shift ${name}`, onchange: setHour(end) });
    const putOn = tap(() => save(list.seats.map((seat) => (seat.shift && seat.status !== "off" ? { ...seat, status: seat.shift === name ? "" : "off shift" } : seat))));
    const alone = list.seats.every((seat) => !seat.shift || seat.status === "off" || (seat.shift === name) === !seat.status);
    const state = seats[0].start ? h("p.quiet", "Changes by the clock") : alone ? h("p.large", "✓ On duty") : button(`Put ${name} on duty`, putOn);
    return h(".seat.shift", { key: name }, h("h4", `Shift ${name}`), hour("From", "start"), hour("To", "end"), state);
  };
  return names.length > 0 && h("section.company", h("h3", "Shifts"), h("p.quiet", "Give hours for shifts that change daily by the clock. Otherwise put each on duty as it comes in."), names.map(row));
}

function swap(seat) {
  const other = list.swapping;
  list.swapping = other ? null : seat;
  if (!other || other === seat) return redrawSoon();
  edit(() => ["name", "level"].forEach((part) => ([seat[part], other[part]] = [other[part], seat[part]])))();
}

function seatRow(seat, place, mayEdit) {
  const whose = `${seat.unit || "spare"} seat ${place + 1}`;
  const text = (label, part, props) => h("input", { "aria-label": `${label}, ${whose}`, placeholder: label, value: seat[part] ?? "", disabled: !mayEdit, oninput: edit(({ value }) => (seat[part] = value)), ...props });
  const box = (label, checked, set) => tick(label, label, { checked, disabled: !mayEdit, onchange: edit(({ checked }) => set(checked)) });
  const hours = seat.start && `${seat.start} to ${seat.end}`;
  return h(
    ".seat",
    { key: seat.key, class: seat.status && "off" },
    (seat.unit || seat.name) && [text("Name", "name", { class: "person", placeholder: "Empty seat" }), text("Role", "role", { list: "roles" })],
    text("Radio ID", "radio"),
    seat.unit && [box("Outside", seat.outside, (on) => (seat.outside = on)), box("Off", seat.status === "off", (off) => (seat.status = off ? "off" : ""))],
    mayEdit && [
      seat.unit ? button(list.swapping === seat ? "With…" : "Swap", () => swap(seat), { "aria-pressed": String(list.swapping === seat), "aria-label": `Swap ${whose}` }) : seat.radio && !seat.name && button("Give to…", () => giveRadio(seat.radio)),
      button("✕", edit(() => list.seats.splice(list.seats.indexOf(seat), 1)), { "aria-label": `Remove ${whose}` }),
    ],
    (seat.shift || hours) && h("small", [seat.shift && `Shift ${seat.shift}`, hours, seat.status === "off shift" && "not on duty"].filter(Boolean).join(" · ")),
  );
}

function company([name, seats], mayEdit) {
  const like = seats.find((seat) => !seat.status) ?? seats[0] ?? {};
  const add = edit(() => list.seats.push(newSeat({ unit: like.unit ?? "", agency: like.agency ?? "", ...(name && { shift: like.shift, start: like.start, end: like.end }) })));
  return h(
    "section.company",
    { key: name },
    h(".actions", h("h3", name || "Spare radios"), mayEdit && button(name ? "Add a seat" : "Add a spare radio", add, { class: "apart", "aria-label": name && `Add a seat to ${name}` })),
    seats.map((seat, place) => seatRow(seat, place, mayEdit)),
  );
}

export function ridingList(mayEdit) {
  const units = new Map();
  for (const seat of list.seats) {
    const name = seat.unit && `${seat.agency} ${seat.unit}`.trim();
    units.set(name, [...(units.get(name) ?? []), seat]);
  }
  const spares = units.get("") ?? [];
  units.delete("");
  const sought = [...units].filter(([name, seats]) => `${name} ${seats.map((seat) => seat.name)}`.toLowerCase().includes(list.filter));
  const trySaving = () => save().catch((error) => ((list.error = error.message), redrawSoon()));
  const proposal = ({ radio, unit, times }) => h(".alert", { key: radio }, h("p", `Radio ${radio} has spoken as ${unit} ${times} times, and is on no passport.`), mayEdit && button(`Give it to ${unit}…`, () => giveRadio(radio, unit)));
  return [
    h(
      ".actions",
      mayEdit && [button("Add a company…", addCompany, { class: units.size ? "" : "primary" }), button("Load a file…", () => loadRoster(() => refresh(true)))],
      units.size > 0 && [mayEdit && button("Add a shift…", addShift), h("a", { href: "/api/roster" }, "CSV"), h("a", { href: "/api/roster?format=xlsx" }, "XLSX")],
    ),
    list.proposals.map(proposal),
    mayEdit && shifts(),
    units.size > 12 && field("Find a unit or a name", "find", { type: "search", oninput: ({ target }) => ((list.filter = target.value.toLowerCase()), redrawSoon()) }),
    sought.slice(0, UNITS_SHOWN).map((unit) => company(unit, mayEdit)),
    sought.length > UNITS_SHOWN && h("p.quiet", `${sought.length - UNITS_SHOWN} more units. Find them by name.`),
    units.size > 0 && company(["", spares], mayEdit),
    h("datalist", { id: "roles" }, ROLES.map((role) => h("option", { value: role }))),
    list.edited && h(".actions.unsaved", button("Save the riding list", trySaving, { class: "primary" }), button("Discard", tap(() => refresh(true))), h("p.error", { role: "alert" }, list.error)),
  ];
}
