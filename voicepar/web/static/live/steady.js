// When a crew answers, the next crew's button slides under the finger. That tap must not mark it safe.

import { toast } from "../common/dialogs.js";

const SETTLES_IN = 600;

/** Call after each redraw. */
export function notePositions() {
  for (const element of document.querySelectorAll("[data-steady]")) {
    const { left, top } = element.getBoundingClientRect();
    const [x, y] = [left + scrollX, top + scrollY];
    const was = element.position;
    if (!was || Math.hypot(x - was.x, y - was.y) > 8) element.position = { x, y, since: performance.now() };
  }
}

export const steady = (action) => (event) => {
  const moved = event.detail && performance.now() - event.currentTarget.position?.since < SETTLES_IN;
  return moved ? toast("Not done: the list moved as you tapped. Look again.", null, "failed") : action(event);
};
