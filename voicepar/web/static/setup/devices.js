// The tablets and programs that have a key.

import { request, tap } from "../common/api.js";
import { ask, choice, field, show } from "../common/dialogs.js";
import { button, h } from "../common/dom.js";

const ROLES = [
  ["command", "Command: may do everything"],
  ["dispatch", "Dispatch: may send calls and acknowledge"],
  ["view", "View: may only watch"],
];

export function joinDevice(joined) {
  const fields = [field("Its name, for the log", "name", { required: true, maxlength: 32, placeholder: "Battalion 1 tablet" }), choice("Role", "role", ROLES)];
  ask("Join a tablet", fields, "Make its key", async (form) => {
    const { link, qr, key } = await request("POST", "/api/devices", Object.fromEntries(form));
    joined?.();
    show(
      `Scan this on ${form.get("name")}`,
      h("img", { src: qr, alt: "QR code of the link below" }),
      h("p.link", link),
      h("p.quiet", "It is shown only now. A program, such as a dispatch system, sends this as its bearer token: ", h("code", key)),
    );
  });
}

export function deviceRows(devices, revoked) {
  const revoke = (name) => ask(`Revoke ${name}?`, h("p", "It is logged out at once."), "Revoke", () => request("DELETE", `/api/devices?${new URLSearchParams({ name })}`).then(revoked));
  const row = ({ name, role, joined }) =>
    h("li.evidence", { key: name }, h("p", h("b", name), h("small", `${role} · since ${new Date(joined).toLocaleDateString()}`)), button("Revoke…", () => revoke(name), { "aria-label": `Revoke ${name}` }));
  return h("ul.rows", devices.map(row));
}

export async function openDevices() {
  const { devices, reachable } = await request("GET", "/api/devices");
  show(
    "Devices",
    reachable ? button("Join a tablet…", () => joinDevice(), { class: "primary" }) : [h("p", "Only this computer can reach the board. Let tablets in first."), h("a", { href: "/setup#tablets" }, "Set-up")],
    deviceRows(devices, tap(openDevices)),
  );
}
