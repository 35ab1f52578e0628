// The doubtful PARs, played one after another. One tap settles each.

import { tap } from "../common/api.js";
import { watch } from "../common/dialogs.js";
import { button, h, redrawSoon } from "../common/dom.js";
import { play } from "../common/sound.js";
import { steadyButton } from "../common/steady.js";
import { stateOf } from "../common/words.js";
import { evidence } from "../scene/evidence.js";
import { recordPar, rejectPar } from "./unit.js";

const nameOf = (unit) => `${unit.unit} ${unit.evidence.spoken}`;

export const doubtful = (incident, picture) =>
  picture
    .units(incident)
    .filter((unit) => stateOf(unit) === "unconfirmed")
    .sort((a, b) => Date.parse(a.evidence.spoken) - Date.parse(b.evidence.spoken));

export function confirmInTurn(incident, picture, can) {
  const skipped = new Set();
  let playing;
  watch(() => {
    const waiting = doubtful(incident, picture).filter((unit) => !skipped.has(nameOf(unit)));
    const unit = waiting.find((one) => nameOf(one) === playing) ?? waiting[0];
    if (!unit) return null;
    if (playing !== nameOf(unit) && unit.evidence.clip) play(`${can.audioAt}/${unit.evidence.clip}`);
    playing = nameOf(unit);
    return [
      `Is ${unit.unit} PAR?`,
      // A new key makes new buttons, so that a double tap cannot confirm the next crew unheard.
      h(
        ".actions.verdict",
        { key: playing },
        steadyButton("Confirm PAR", tap(() => recordPar(unit, picture.rollCall(unit))), { class: "primary" }),
        steadyButton("Reject", tap(() => rejectPar(unit))),
        button("Skip", () => (skipped.add(playing), redrawSoon())),
      ),
      h(".heard", evidence(unit.evidence, can.audioAt), h("p", `${unit.members.length} on the passport: ${unit.members.map(({ name }) => name).join(", ")}`)),
      h("p.quiet", waiting.length > 1 ? `${waiting.length - 1} more after this` : "This is the last"),
    ];
  });
}
