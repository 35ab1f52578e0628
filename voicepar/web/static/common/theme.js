// Light or dark, by the device's setting until a person chooses.

import { button } from "./dom.js";

const deviceIsDark = matchMedia("(prefers-color-scheme: dark)");
const root = document.documentElement;

function paint() {
  root.dataset.theme = localStorage.getItem("theme") ?? (deviceIsDark.matches ? "dark" : "light");
}

paint();
deviceIsDark.onchange = paint;

export const themeButton = () =>
  button("Day / night", () => {
    localStorage.setItem("theme", root.dataset.theme === "dark" ? "light" : "dark");
    paint();
  });
