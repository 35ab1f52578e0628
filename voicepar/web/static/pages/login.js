// Exchanges a key, typed or in the link, for a login.

import { request } from "../common/api.js";
import { field } from "../common/dialogs.js";
import { draw, h } from "../common/dom.js";
import "../common/theme.js";

function show(error) {
  const onsubmit = (event) => {
    event.preventDefault();
    logIn(new FormData(event.target).get("key"));
  };
  const key = field("Key or link", "key", { type: "password", required: true });
  draw(
    document.getElementById("page"),
    h(
      "main.narrow",
      h("h1", "voicepar"),
      h("p", "On a board that is logged in, choose Menu, Devices, Join a tablet. Scan its QR code, or paste its link here."),
      h("form", { onsubmit }, key, h("p.error", { role: "alert" }, error), h("button.primary", "Log in")),
    ),
  );
}

async function logIn(link) {
  try {
    const { role } = await request("POST", "/api/login", { key: link.split("#").at(-1) });
    location.replace(role === "dispatch" ? "/dispatch" : "/");
  } catch (error) {
    show(error.message);
  }
}

function followLink() {
  const key = location.hash;
  history.replaceState(null, "", "/login");
  if (key) logIn(key);
}

show();
followLink();
addEventListener("hashchange", followLink);
