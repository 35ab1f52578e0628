// A trainer's review of a recorded drill.

import { correctionFields } from "../acts/correct.js";
import { openUnit } from "../acts/unit.js";
import { request, tap } from "../common/api.js";
import { ask, choice, closeDialog, field, redrawDialog, show } from "../common/dialogs.js";
import { button, draw, h } from "../common/dom.js";
import { themeButton } from "../common/theme.js";
import { ALERTS, EMERGENCIES, clock } from "../common/words.js";
import { speaker, words } from "../scene/evidence.js";
import { maydays } from "../scene/maydays.js";
import { conditions, scene } from "../scene/scene.js";
import { Playback } from "./playback.js";

const key = location.hash.slice(1);
const here = `/api/reviews/${encodeURIComponent(key)}`;
const playback = new Playback(`${here}/audio`);
const DOWNLOADS = {
  "report.html": "Report",
  "events.csv": "Events, CSV",
  "report.json": "Report, JSON",
  "ics214.csv": "Activity log, ICS 214 order",
  "neris.json": "NERIS fragment",
  "labelled-set.zip": "Corrections as a labelled set",
};

const page = (...content) =>
  draw(document.getElementById("page"), h("section.banners", { "aria-label": "Drill" }, h("p.drill", "DRILL · review of a recording")), content);

async function library(error) {
  const { reviews, profiles } = await request("GET", "/api/reviews");
  const onsubmit = async (event) => {
    event.preventDefault();
    event.submitter.disabled = true;
    try {
      location.hash = (await request("POST", "/api/reviews", new FormData(event.target), 0)).key;
    } catch (failure) {
      library(failure.message);
    }
    event.submitter.disabled = false;
  };
  acceptDrops();
  const remove = (review) =>
    ask(`Delete ${review.name}?`, h("p", "Its audio and corrections are deleted too."), "Delete", () =>
      request("DELETE", `/api/reviews/${review.key}`).then(() => library()),
    );
  const row = (review) =>
    h("li.actions", h("a", { href: `#${review.key}` }, `${review.name} · ${new Date(review.began * 1000).toLocaleString()}`), button("Delete…", () => remove(review)));
  page(
    h(
      "main.narrow",
      h("h1", "Review a drill"),
      h("p", "Drop a recording or a transcript anywhere on this page, with its roster if you have one. Or choose them here."),
      h(
        "form",
        { onsubmit },
        field("Recording, transcript, or a recorder's files", "recording", { type: "file", multiple: true, required: true }),
        field("Roster, if not today's riding list", "roster", { type: "file" }),
        choice("Profile", "profile", profiles),
        h("p.error", { role: "alert" }, error),
        h("button.primary", "Load"),
      ),
      reviews.length > 0 && [h("h2", "Earlier reviews"), h("ul", reviews.map(row))],
    ),
  );
}

function acceptDrops() {
  document.ondragover = (event) => (event.preventDefault(), document.body.classList.add("dropping"));
  document.ondragleave = () => document.body.classList.remove("dropping");
  document.ondrop = (event) => {
    event.preventDefault();
    document.ondragleave();
    const form = document.querySelector("main form");
    const dropped = { roster: new DataTransfer(), recording: new DataTransfer() };
    for (const file of event.dataTransfer.files) dropped[/\.(csv|xlsx)$/i.test(file.name) ? "roster" : "recording"].items.add(file);
    for (const [name, { files }] of Object.entries(dropped)) if (files.length) form.elements[name].files = files;
    if (dropped.recording.files.length) form.requestSubmit(form.querySelector("button"));
  };
}

function correct(line) {
  const path = `${here}/lines/${line.number}`;
  const fields = [
    correctionFields(line, line.original, playback.audioAt),
    line.corrected && button("Back to what was first heard", tap(() => request("DELETE", path).then(closeDialog).then(load))),
  ];
  ask(`Transmission at ${clock(line.t)}`, fields, "Save", (form) =>
    request("PUT", path, { text: form.get("text"), radio: form.get("radio") || null }).then(load),
  );
}

async function download(name) {
  closeDialog();
  const reply = await fetch(`${here}/${name}`);
  if (!reply.ok) throw new Error((await reply.json()).detail);
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(await reply.blob()), download: name }).click();
}

const then = (change) => (event) => (change(event), redraw());

function controls() {
  const jumps = playback.landmarks.map(({ t, view }) => {
    const name = view.alert ? EMERGENCIES.includes(view.kind) && `${ALERTS[view.kind]} ${view.unit ?? ""}` : `Roll call ${view.roll_call}`;
    return name && button(`${clock(t)} ${name}`, then(() => playback.seek(t)));
  });
  const speeds = [0.5, 1, 2, 4, 16].map((speed) => h("option", { value: speed }, `${speed}×`));
  const downloads = Object.entries(DOWNLOADS).map(([name, label]) => button(label, tap(() => download(name))));
  return h(
    "section.controls",
    { "aria-label": "Playback" },
    h(
      ".actions",
      button(playback.playing ? "Pause" : "Play", then(() => playback.toggle()), { class: "primary" }),
      h("input", { type: "range", "aria-label": "Position", max: playback.length, step: 0.1, value: playback.t, oninput: then(({ target }) => playback.seek(Number(target.value))) }),
      h("b.clock", `${clock(playback.t)} / ${clock(playback.length)}`),
      h("select", { "aria-label": "Speed", value: playback.speed, onchange: ({ target }) => (playback.speed = Number(target.value)) }, speeds),
      button("Download…", () => show("Download", h(".actions", downloads))),
    ),
    h(".actions", jumps, h("a.apart", { href: "/review" }, "All reviews"), themeButton()),
  );
}

function transcript() {
  const now = playback.line;
  const row = (line) =>
    h(
      "li.evidence",
      { key: line.number, class: line.t > playback.t && "ahead", "aria-current": line === now && "true" },
      button(clock(line.t), then(() => playback.seek(line.t))),
      h("p", h("small", h("b", speaker(line)), line.corrected && " · corrected"), words(line)),
      button("Correct", () => correct(line), { "aria-label": `Correct ${clock(line.t)}` }),
    );
  return h("section.transcript.whole", h("h2", "Transcript"), h("ol", playback.review.transcript.map(row)));
}

let followed;

function redraw() {
  const can = { audioAt: playback.audioAt, openUnit: (unit) => openUnit(unit, playback, can) };
  const [incident] = playback.incidents;
  const board = [
    maydays(playback, can),
    h("header.heading", h("h1", playback.review.name), incident && conditions(incident, playback)),
    incident && scene(incident, playback, can),
  ];
  page(h("main", controls(), h(".columns", h(".scene", board), transcript())));
  redrawDialog();
  const row = document.querySelector(".transcript [aria-current]");
  if (row && row !== followed) row.parentNode.scrollTop = row.offsetTop - row.parentNode.clientHeight / 3;
  followed = row;
}

async function load() {
  const review = await request("GET", here, undefined, 0);
  if (!review.progress) return playback.load(review), redraw();
  const { done, seconds, error } = review.progress;
  if (error) throw new Error(error);
  const bar = h("progress", { max: seconds || 1, value: done, "aria-label": "Recognised" });
  page(h("main.narrow", h("h1", "Listening to the recording"), bar, h("p", `${clock(done)} of ${clock(seconds)}`)));
  await new Promise((resume) => setTimeout(resume, 500));
  return load();
}

let ticked = performance.now();
setInterval(() => {
  const elapsed = (performance.now() - ticked) / 1000;
  ticked = performance.now();
  if (playback.playing) then(() => playback.advance(elapsed))();
}, 100);

addEventListener("hashchange", () => location.reload());
if (key) load().catch((error) => library(error.message));
else library();
