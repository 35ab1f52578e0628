// The riding list, on a page of its own.

import { h } from "../common/dom.js";
import "../common/theme.js";
import { run } from "../live/shell.js";
import { maydays } from "../scene/maydays.js";
import { ridingList } from "./seats.js";

const view = (live) => [
  maydays(live, { acknowledge: live.role !== "view", county: true, audioAt: "/api/audio" }),
  h("header.heading", h("h1", "Riding list"), h(".actions", h("a", { href: "/" }, "Command board"))),
  h("p.quiet", "A crew that is at an incident, or on its way to one, keeps its passport. Change that on the board."),
  ridingList(live.role === "command"),
];

run({ view, concerns: () => false, warnings: () => [] });
