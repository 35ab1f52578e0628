// Requests to the service. Each failure becomes an Error that a person can read.

import { agreed, toast } from "./dialogs.js";

export async function request(method, path, body, patience = 5) {
  const isJson = body?.constructor === Object;
  let reply;
  try {
    reply = await fetch(path, {
      method,
      body: isJson ? JSON.stringify(body) : body,
      headers: isJson ? { "content-type": "application/json" } : {},
      signal: patience ? AbortSignal.timeout(patience * 1000) : null,
    });
  } catch {
    throw new Error("voicepar did not answer. Check the page before trying again.");
  }
  const result = await reply.json().catch(() => null);
  if (!reply.ok) {
    const detail = result?.error ?? result?.detail ?? `HTTP ${reply.status}`;
    throw Object.assign(new Error(typeof detail === "string" ? detail : `${detail[0].loc.at(-1)}: ${detail[0].msg}`), { confirm: result?.confirm, columns: result?.columns, shifts: result?.shifts });
  }
  return result;
}

export const userName = () =>
  localStorage.getItem("name") || (location.pathname === "/dispatch" ? "Dispatch" : "Command");

const send = (fields) => request("POST", "/api/commands", { by: userName(), ...fields });

/** The result, or null if the person thought better of it when the service asked. */
async function command(fields) {
  try {
    return await send({ ask_first: true, ...fields });
  } catch (error) {
    if (!error.confirm) throw error;
    return (await agreed(`${error.message}.`)) ? send(fields) : null;
  }
}

/** Say that something was done, and offer to undo it. Each result names its service and its events. */
export function offerUndo(done, results) {
  const acts = results.filter((result) => result?.events.length).reverse();
  const undo = async () => {
    for (const { service, events } of acts) await send({ command: "undo", of: events[0], service });
    toast("Undone");
  };
  if (acts.length) toast(done, tap(undo));
}

/** Give one command, or several as one act. */
export async function give(commands, done) {
  const results = [];
  try {
    for (const fields of [commands].flat()) results.push(await command(fields));
  } finally {
    offerUndo(done, results);
  }
  return results[0];
}

/** A handler for a button, which shows any failure. */
export const tap = (action) => async (event) => {
  try {
    await action(event);
  } catch (error) {
    toast(`Not done: ${error.message}`, null, "failed");
  }
};
