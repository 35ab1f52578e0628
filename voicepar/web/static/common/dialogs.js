// One dialog and one passing message at a time.

import { button, draw, h } from "./dom.js";

const dialog = document.body.appendChild(document.createElement("dialog"));
dialog.setAttribute("aria-labelledby", "dialog-title");
const body = dialog.appendChild(document.createElement("div"));
const toasts = document.body.appendChild(document.createElement("div"));
toasts.setAttribute("role", "status");
let toastTimer;
let watched = null;

dialog.onclose = () => {
  if (dialog.open) return;
  watched = null;
  draw(body);
  document.body.append(toasts);
};

export function toast(text, undo, kind) {
  clearTimeout(toastTimer);
  draw(toasts, h(".toast", { class: kind }, h("span", text), undo && button("Undo", undo)));
  toastTimer = setTimeout(() => draw(toasts), 10_000);
}

export function closeDialog() {
  dialog.close();
  dialog.onclose();
}

const fill = (title, ...content) => draw(body, h("header", h("h2", { id: "dialog-title" }, title), button("Close", closeDialog)), content);

export function show(...titleAndContent) {
  closeDialog();
  fill(...titleAndContent);
  dialog.append(toasts); // Nothing outside an open dialog can be tapped, not even Undo.
  dialog.showModal();
}

/** A dialog that follows the picture. `view` gives its title and content, or nothing once it should close. */
export function watch(view) {
  const shown = view();
  if (!shown) return;
  show(...shown);
  watched = view;
}

export function redrawDialog() {
  const shown = watched?.();
  if (shown) fill(...shown);
  else if (watched) closeDialog();
}

/** A button that closes the dialog as it acts. */
export const action = (label, run, props) => button(label, (event) => (closeDialog(), run(event)), props);

/** Its dialog closes once `submit` has succeeded. Otherwise it says why, and keeps what was typed. */
export function form(fields, label, submit) {
  const onsubmit = async (event) => {
    event.preventDefault();
    const { target } = event;
    try {
      await submit(new FormData(target));
      if (dialog.contains(target)) closeDialog();
      target.querySelector(".error").textContent = "";
    } catch (error) {
      if (target.isConnected) target.querySelector(".error").textContent = error.message;
      else toast(`Not done: ${error.message}`, null, "failed");
    }
  };
  return h("form", { onsubmit }, fields, h("p.error", { role: "alert" }), h("button.primary", label));
}

export const ask = (title, ...rest) => show(title, form(...rest));

/** Whether the person says yes. Closing the dialog is a no. */
export const agreed = (warning) =>
  new Promise((resolve) => {
    ask("Are you sure?", h("p.large", warning), "Yes, go ahead", () => resolve(true));
    const form = dialog.querySelector("form");
    const closed = () => (dialog.open && form.isConnected ? dialog.addEventListener("close", closed, { once: true }) : resolve(false));
    closed();
  });

export const field = (label, name, props = {}) => h("label", label, h("input", { name, ...props }));

export const tick = (label, name, props = {}) =>
  h("label.tick", h("input", { type: "checkbox", name, ...props }), label);

/** `options` are values, or [value, label] pairs. */
export const choice = (label, name, options, props = {}) =>
  h(
    "label",
    label,
    h(
      "select",
      { name, ...props },
      options.map((option) => [option].flat()).map(([value, text]) => h("option", { value }, text ?? value)),
    ),
  );
