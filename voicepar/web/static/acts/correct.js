// Putting right what a transmission was heard to say.

import { give } from "../common/api.js";
import { ask, field } from "../common/dialogs.js";
import { h } from "../common/dom.js";
import { timeOfDay } from "../common/words.js";
import { playButton } from "../scene/evidence.js";

export const correctionFields = (heard, firstHeard, audioAt) => [
  h(".evidence", h("p", h("small", "First heard as"), h("q", firstHeard)), playButton(heard.clip, audioAt)),
  h("label", "What was said", h("textarea", { name: "text", rows: 3, maxlength: 2000, value: heard.text })),
  field("Radio ID", "radio", { value: heard.radio }),
];

export function correct(heard, picture, can) {
  const note = h("p.quiet", "It is heard again in your words. A PAR that rested on it is taken back first. Alerts and assignments stay.");
  ask(`Transmission at ${timeOfDay(heard.at)}`, [correctionFields(heard, heard.text, can.audioAt), note], "Save", (form) =>
    give({ command: "correct_transmission", service: picture.service, of: heard.id, text: form.get("text"), radio: form.get("radio") || null }, "Corrected"),
  );
}
