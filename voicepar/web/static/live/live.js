// The picture, kept up to date from the service. It knows when it no longer is.

import { Picture } from "./picture.js";

// The service sends something every second.
const STALE_AFTER = 3;
const uptime = () => performance.now() / 1000;

export class Live extends Picture {
  #source;
  #heard = uptime();
  #tried = 0;
  #serviceTime = 0;
  #broken = false;
  loaded = false;

  /** `changed` is called after each change, and every second. */
  follow(changed) {
    const connect = () => {
      this.#source?.close();
      this.#tried = uptime();
      this.#source = new EventSource("/api/stream");
      this.#source.onmessage = ({ data }) => {
        const message = JSON.parse(data);
        this.#take(message);
        if (message.topics) changed();
      };
      this.#source.onerror = () => {
        this.#broken = true;
        if (this.#source.readyState === EventSource.CLOSED) askWhyRefused();
        this.#source.close();
        changed();
      };
    };
    connect();
    setInterval(() => {
      this.now = this.#serviceTime + this.silentFor;
      if (this.stale && uptime() - this.#tried > (this.#broken ? 0.5 : STALE_AFTER)) connect();
      changed();
    }, 1000);
  }

  #take(message) {
    [this.#heard, this.#broken] = [uptime(), false];
    this.now = this.#serviceTime = message.now;
    [this.ready, this.radioCheck] = [message.ready, message.radio_check];
    if (message.whole) {
      Object.assign(this, { service: message.service, drill: message.drill, role: message.role, loaded: true });
    }
    this.apply(message);
  }

  get silentFor() {
    return uptime() - this.#heard;
  }

  get stale() {
    return this.#broken || this.silentFor > STALE_AFTER;
  }
}

async function askWhyRefused() {
  const reply = await fetch("/api/state").catch(() => null);
  if (reply?.status === 401) location.assign("/login");
}
