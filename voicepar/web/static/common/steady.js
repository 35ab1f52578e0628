// When a crew answers, the next one slides under the finger. That tap must not be taken for it.

import { toast } from "./dialogs.js";
import { afterDrawing, button } from "./dom.js";

const SETTLES_IN = 600;

afterDrawing(() => {
  for (const element of document.querySelectorAll("[data-steady]")) {
    const { left, top } = element.getBoundingClientRect();
    const [x, y] = element.closest("dialog") ? [left, top] : [left + scrollX, top + scrollY];
    const was = element.position;
    if (!was || Math.hypot(x - was.x, y - was.y) > 8) element.position = { x, y, since: performance.now() };
  }
});

/** A button that ignores a tap for a moment after it appears or moves. */
export function steadyButton(label, action, props) {
  const onclick = (event) => {
    const moved = event.detail && performance.now() - event.currentTarget.position?.since < SETTLES_IN;
    return moved ? toast("Not done: it moved as you tapped. Look again.", null, "failed") : action(event);
  };
  return button(label, onclick, { "data-steady": true, ...props });
}
