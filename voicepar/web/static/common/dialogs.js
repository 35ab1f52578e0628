// One dialog and one passing message at a time.

import { button, draw, h } from "./dom.js";

const dialog = document.body.appendChild(document.createElement("dialog"));
dialog.setAttribute("aria-labelledby", "dialog-title");
dialog.onclose = () => dialog.open || draw(dialog);

const toasts = document.body.appendChild(document.createElement("div"));
toasts.setAttribute("role", "status");
let toastTimer;

export function toast(text, undo, kind) {
  clearTimeout(toastTimer);
  draw(toasts, h(".toast", { class: kind }, h("span", text), undo && button("Undo", undo)));
  toastTimer = setTimeout(() => draw(toasts), 10_000);
}

export const closeDialog = () => dialog.close();

export function show(title, ...content) {
  dialog.close();
  draw(dialog);
  draw(dialog, h("header", h("h2", { id: "dialog-title" }, title), button("Close", closeDialog)), content);
  dialog.showModal();
}

/** It closes once `submit` has succeeded. Otherwise it says why, and keeps what was typed. */
export function ask(title, fields, label, submit) {
  const onsubmit = async (event) => {
    event.preventDefault();
    const form = event.target;
    try {
      await submit(new FormData(form));
      if (form.isConnected) closeDialog();
    } catch (error) {
      form.querySelector(".error").textContent = error.message;
    }
  };
  show(title, h("form", { onsubmit }, fields, h("p.error", { role: "alert" }), h("button.primary", label)));
}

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
