// Connecting the radio: a sound input, or what to paste into a recorder.

import { request, tap } from "../common/api.js";
import { ask, choice, field, toast, watch } from "../common/dialogs.js";
import { button, h, redrawSoon } from "../common/dom.js";
import { trafficLine } from "../scene/evidence.js";

const FLOOR_DB = -60;
const FEED_STATES = { hearing: "● Hearing", quiet: "○ Quiet", dead: "✕ Dead" };

function level(peak) {
  const decibels = 20 * Math.log10(Math.max(peak, 1e-6));
  const verdict = decibels < FLOOR_DB ? "silent" : peak > 0.98 ? "too loud" : `${Math.round(decibels)} dB`;
  return [h("meter", { min: FLOOR_DB, max: 0, value: Math.max(decibels, FLOOR_DB), "aria-label": "Level" }), h("small", verdict)];
}

function chooseInput(settings, change) {
  let [inputs, trouble, wanted] = [null, null, performance.now()];
  const use = (name, channel) => {
    const add = (talkgroup) => change({ add: { kind: "device", name, channel, talkgroup } });
    if (settings.talkgroups.length === 0) return add("");
    ask("Which talkgroup is it tuned to?", choice("Talkgroup", "talkgroup", settings.talkgroups), "Use it", (form) => add(form.get("talkgroup")));
  };
  const side = ({ name, peaks }) =>
    peaks
      ? peaks.map((peak, n) => {
          const label = peaks.length > 1 ? `${name}, ${["left", "right"][n]}` : name;
          return h("li.evidence", { key: label }, h("p", h("b", label), level(peak)), button("Use this", tap(() => use(name, n + 1)), { "aria-label": `Use ${label}` }));
        })
      : h("li", { key: name }, h("b", name), " is in use by voicepar");
  watch(() => {
    wanted = performance.now();
    const found = inputs?.length ? h("ul.rows", inputs.map(side)) : h("p.large", inputs ? "No sound input was found. Plug one in." : "Looking…");
    return ["Sound inputs", h("p", "Key a radio, and choose the bar that moves."), trouble ? h("p.error", trouble) : found];
  });
  const meter = async () => {
    [inputs, trouble] = await request("GET", "/api/setup/inputs", undefined, 15).then((found) => [found, null], (error) => [null, error.message]);
    redrawSoon();
    if (performance.now() - wanted < 2000) setTimeout(meter, 200);
  };
  meter();
}

function toPaste(text) {
  const copy = () => navigator.clipboard.writeText(text).then(() => toast("Copied"));
  return [h("pre", { tabindex: 0 }, text), navigator.clipboard && h(".actions", button("Copy", tap(copy)))];
}

function trunkRecorder({ recorder: { key, url, port }, talkgroups }) {
  const streams = (talkgroups.length ? talkgroups : [0]).map((talkgroup) => `{"TGID": ${talkgroup}, "address": "127.0.0.1", "port": ${port}, "sendJSON": true}`);
  return [
    h("p", "Add this to Trunk Recorder's config.json, with your system's shortName in place of YOURS, and start it again:"),
    toPaste(`"audioStreaming": true,
"plugins": [
  {"name": "simplestream", "library": "libsimplestream.so",
   "streams": [${streams.join(",\n               ")}]},
  {"name": "voicepar", "library": "librdioscanner_uploader.so", "server": "${url}",
   "systems": [{"shortName": "YOURS", "apiKey": "${key}", "systemId": 1}]}
]`),
  ];
}

const sdrtrunk = ({ recorder: { key, url } }) => [
  h("p", "In SDRTrunk's playlist editor, under Streaming, add an Rdio Scanner stream. Then tick that stream on each fireground talkgroup's alias."),
  toPaste(`URL        ${url}\nAPI key    ${key}\nSystem ID  1`),
];

export function receiver(settings, live, change) {
  const health = live.health.find((health) => health.service === live.service);
  const fixed = settings.fixed.includes("feeds");
  const feed = (name, place) => {
    const state = health?.feeds.find((feed) => feed.feed === name);
    const remove = () => ask(`Stop listening to ${name}?`, null, "Remove it", () => change({ remove: place }));
    return h("li.evidence", { key: name }, h("p", h("b", name), h("small", state ? [FEED_STATES[state.state], state.fault && `: ${state.fault}`] : "Starting…")), !fixed && button("Remove…", remove));
  };
  const follow = () =>
    ask("Fireground talkgroups", [field("Their numbers, or none for all", "talkgroups", { value: settings.talkgroups.join(", ") }), h("p.quiet", "Traffic on any other is ignored, even a Mayday.")], "Save", (form) =>
      change({ talkgroups: form.get("talkgroups") }),
    );
  const add = (label, kind) => button(label, tap(() => change({ add: { kind } })));
  return [
    fixed ? h("p.quiet", "The feeds were given on the command line.") : h(".actions", button("A scanner or radio on a cable…", () => chooseInput(settings, change)), add("Trunk Recorder", "trunk-recorder"), add("SDRTrunk", "sdrtrunk")),
    h("ul.rows", settings.feeds.map(feed)),
    settings.recorder.key && [
      settings.recorder.port ? trunkRecorder(settings) : sdrtrunk(settings),
      h("p.quiet", "That is for a recorder on this computer. ", settings.reachable ? `On another, upload to ${settings.address}.` : "For one on another, let other devices in first, in step 4."),
    ],
    h(".actions", h("p", `Talkgroups heard: ${settings.talkgroups.join(", ") || "all"}`), !settings.fixed.includes("talkgroups") && button("Change…", follow)),
    settings.feeds.length > 0 && [
      h("h3", "First words heard"),
      live.transcript.length ? live.transcript.slice(-3).reverse().map((heard) => trafficLine(heard, { audioAt: "/api/audio", county: true })) : h("p.quiet", live.radioCheck?.heard.length ? "See the radio check, below." : "Nothing yet. Key a radio and speak."),
    ],
  ];
}
