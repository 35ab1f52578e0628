// The doubtful PARs, played one after another. One tap settles each.

import { tap } from "../common/api.js";
import { watch } from "../common/dialogs.js";
import { button, h, redrawSoon } from "../common/dom.js";
import { play } from "../common/sound.js";
import { steadyButton } from "../common/steady.js";
import { STATES, stateOf } from "../common/words.js";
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
  let asked = null;
  const settle = (act) => tap(async () => {
    const settling = asked;
    settling.settled = true;
    await act().catch((error) => ((settling.settled = false), Promise.reject(error)));
  });
  const moveOn = () => ((asked = null), redrawSoon());
  watch(() => {
    const waiting = doubtful(incident, picture).filter((unit) => !skipped.has(nameOf(unit)));
    const still = waiting.find((one) => nameOf(one) === asked?.name);
    // Someone who looked away must not find another crew under the same buttons.
    if (asked && !still && !asked.settled) {
      const state = stateOf(picture.units(incident).find((one) => one.unit === asked.unit) ?? {});
      return [`${asked.unit} has changed`, h("p.large", "It is now ", h("span.state", { class: state }, STATES[state] ?? "not asked")), steadyButton("Go on", moveOn)];
    }
    const unit = still ?? waiting[0];
    if (!unit) return null;
    if (!still && unit.evidence.clip) play(`${can.audioAt}/${unit.evidence.clip}`);
    if (!still) asked = { name: nameOf(unit), unit: unit.unit };
    return [
      `Is ${unit.unit} PAR?`,
      // A new key makes new buttons, so that a double tap cannot confirm the next crew unheard.
      h(
        ".actions.verdict",
        { key: asked.name },
        steadyButton("Confirm PAR", settle(() => recordPar(unit, picture.rollCall(unit))), { class: "primary" }),
        steadyButton("Reject", settle(() => rejectPar(unit))),
        button("Skip", () => (skipped.add(asked.name), moveOn())),
      ),
      h(".heard", evidence(unit.evidence, can.audioAt), h("p", `${unit.members.length} on the passport: ${unit.members.map(({ name }) => name).join(", ")}`)),
      h("p.quiet", waiting.length > 1 ? `${waiting.length - 1} more after this` : "This is the last"),
    ];
  });
}
