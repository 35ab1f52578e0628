// What the board and the dispatch view share: the warnings at the very top, the alarm, and redrawing.

import { closeDialog } from "../common/dialogs.js";
import { button, draw, h } from "../common/dom.js";
import { Live } from "./live.js";
import { sound, soundIsBlocked } from "../common/sound.js";
import { notePositions } from "./steady.js";
import { ALERTS, clock } from "../common/words.js";

const BEHIND_AFTER = 3;

function warnings(live) {
  const own = live.health.find((health) => health.service === live.service);
  if (live.stale) {
    const age = live.loaded ? ` What you see is ${clock(live.silentFor)} old.` : "";
    return [`NOT LIVE. No connection to voicepar.${age} Use the radio and the passports.`];
  }
  return [
    live.loaded && !live.ready && "NOT LISTENING YET. The speech model is loading.",
    own?.feeds.length === 0 && "NOT LISTENING. No radio feed is set up.",
    own?.backlog_age >= BEHIND_AFTER && `BEHIND THE RADIO by ${clock(own.backlog_age)}.`,
    ...(own?.faults ?? []),
  ];
}

function banners(live) {
  // The Mayday itself scrolls away with the page. This does not.
  const out = scrollY > 150 && live.emergencies;
  const names = out && out.map((alert) => `${ALERTS[alert.kind]} ${alert.unit ?? ""}`).join(" · ");
  return h(
    "section.banners",
    { "aria-label": "Warnings" },
    live.drill && h("p.drill", "DRILL · not a real incident"),
    warnings(live).map((text) => text && h("p.warning", { role: "alert" }, `⚠ ${text}`)),
    names && button(`↑ ${names}`, () => scrollTo(0, 0), { class: "to-mayday" }),
  );
}

/** `concerns` picks the lesser alerts that this page sounds for. */
export function run(view, concerns) {
  const live = new Live();
  const page = document.getElementById("page");
  const title = document.title;
  const redraw = () => {
    const lesser = live.alerts.filter((alert) => concerns(live, alert)).map((alert) => alert.alert);
    if (sound(live.emergencies, [...lesser, ...(live.stale ? ["stale"] : [])])) {
      closeDialog();
      scrollTo(0, 0);
    }
    document.title = [live.emergencies.length && "MAYDAY", live.drill && "DRILL", title].filter(Boolean).join(" · ");
    draw(
      page,
      banners(live),
      h("main", { key: "main", class: live.stale && "not-live" }, live.loaded && view(live)),
      soundIsBlocked() && h("aside.muted", button("The browser is blocking the alarm sound. Tap to allow it.", redraw)),
    );
    notePositions();
  };
  live.follow(redraw);
  addEventListener("hashchange", redraw);
}
