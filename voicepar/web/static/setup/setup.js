// From nothing to a counted PAR, in five steps.

import { give, request, tap } from "../common/api.js";
import { agreed, closeDialog } from "../common/dialogs.js";
import { button, h, redrawSoon } from "../common/dom.js";
import "../common/theme.js";
import { incidentName } from "../common/words.js";
import { run } from "../live/shell.js";
import { maydays } from "../scene/maydays.js";
import { radioCheck } from "../scene/radio-check.js";
import { deviceRows, joinDevice } from "./devices.js";
import { receiver } from "./receiver.js";
import { giveRadio, ridingList } from "./seats.js";

let settings = null;
let devices = [];

async function refresh() {
  [settings, { devices }] = await Promise.all([request("GET", "/api/setup"), request("GET", "/api/devices")]);
  redrawSoon();
}

async function change(wanted) {
  try {
    settings = await request("POST", "/api/setup", wanted, 15);
    closeDialog();
  } catch (error) {
    if (!error.confirm) throw error;
    if (await agreed(`${error.message}.`)) await change({ ...wanted, even_now: true });
  }
  redrawSoon();
}

const step = (number, id, title, done, ...content) => h("section.step", { id, key: id }, h("h2", h("span.number", { class: done && "done" }, done ? "✓" : number), title), content);

function procedure() {
  const choose = (name) => button([settings.profiles[name] ?? name, h("small", name)], tap(() => change({ profile: name })), { "aria-pressed": String(name === settings.profile), disabled: settings.fixed.includes("profile") });
  const names = [...new Set([settings.profile, ...Object.keys(settings.profiles)])].sort((a, b) => (b === "default") - (a === "default") || a.localeCompare(b));
  return [h("p", "It sets when a roll call is due. Choose the nearest to your own."), h(".actions.choices", names.map(choose))];
}

const tablets = () => [
  settings.reachable
    ? h(".actions", button("Join a tablet…", () => joinDevice(refresh), { class: "primary" }), settings.tablets && button("Keep other devices out", tap(() => change({ tablets: false }))))
    : [h("p", "Only this computer can reach the board. Other devices on your network will each need a key."), h(".actions", button("Let other devices in", tap(() => change({ tablets: true }))))],
  deviceRows(devices, refresh),
];

function check(live) {
  const turn = (on) => tap(() => request("POST", "/api/setup/check", { on }));
  const close = (incident) => button(`Close ${incidentName(incident)}`, tap(() => give({ command: "close_incident", incident: incident.incident }, "The incident is closed")));
  const open = live.incidents.filter((incident) => incident.service === live.service);
  const units = live.roster(live.service);
  const example = units.find((unit) => /^engine/i.test(unit)) ?? units.at(-1) ?? "Engine 4";
  const unknown = ({ radio, units }) => button(`Say whose radio ${radio} is…`, () => giveRadio(radio, units[0]?.unit));
  return [
    h("p", "Start the check, key a radio and say: ", h("b", `“${example} is PAR”`), ". It is a drill, and a Mayday is still heard as real."),
    open.length > 0
      ? [h("p.large", "Radio traffic has opened an incident. If there is no real one, close it first."), h(".actions", open.map(close))]
      : h(".actions", live.radioCheck?.left ? button("End the check", turn(false)) : button("Start the radio check", turn(true), { class: "primary" })),
    live.radioCheck && radioCheck(live.radioCheck, unknown),
  ];
}

function view(live) {
  const heading = h("header.heading", h("h1", "Set up voicepar"), h(".actions", h("a", { href: "/review" }, "Review a drill"), h("a", { href: "/?board" }, "Command board")));
  if (live.role !== "command") return [heading, h("p.large", "Only the command role may change the set-up.")];
  const passed = live.radioCheck?.heard.some((said) => said.units.some((unit) => unit.status === "par"));
  return [
    maydays(live, { command: true, acknowledge: true, county: true, audioAt: "/api/audio" }),
    heading,
    settings && [
      settings.trouble && h("p.error", { role: "alert" }, settings.trouble),
      step(1, "procedure", "Choose a procedure", true, procedure()),
      step(2, "crews", "Add your crews", live.roster(live.service).length, ridingList(true)),
      step(3, "radio", "Connect the radio", live.transcript.length || live.radioCheck?.heard.length, receiver(settings, live, change)),
      step(4, "tablets", "Join a tablet", devices.length, tablets()),
      step(5, "check", "Radio check", passed, check(live)),
      h("p.quiet", "To have voicepar start with this computer, run ", h("code", "voicepar install"), ". These settings are kept in ", h("code", settings.file), "."),
    ],
  ];
}

setInterval(() => refresh().catch(() => {}), 2000);
refresh().catch(() => {});
run({ view, concerns: () => false, warnings: () => [settings?.pending && "Saved. voicepar is starting again with the new settings."] });
