// What the radio check has heard. It is a drill, and counts for no incident.

import { h } from "../common/dom.js";
import { STATES, clock } from "../common/words.js";

export function radioCheck({ left, heard }, forUnknownRadio) {
  const result = ({ unit, status, note }) => h("p", h("span.state", { class: status }, `${STATES[status]} ${unit}`), status !== "par" && ` ${note ?? ""}`);
  const line = (said) =>
    h(
      "li",
      said.units.length ? said.units.map(result) : h("p.large", "No PAR was understood"),
      h("small", said.text ? h("q", said.text) : "Not understood", said.radio && ` · radio ${said.radio}`),
      said.radio && !said.known && forUnknownRadio?.(said),
    );
  return h(
    "section.radio-check",
    h("h3.drill", `DRILL · Radio check · ${left ? `${clock(left)} left` : "over"}`),
    heard.length ? h("ul", [...heard].reverse().map(line)) : h("p.quiet", left ? "Listening…" : "Nothing was heard."),
  );
}
