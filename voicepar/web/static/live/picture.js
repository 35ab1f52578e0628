// The retained topics, as MQTT has them, and the questions that the pages ask of them.

import { ALERTS, EMERGENCIES, byName } from "../common/words.js";

const TRANSCRIPT_KEPT = 200;

export class Picture {
  topics = new Map();
  transcript = [];
  now = 0;

  apply({ whole, topics = {}, transcript = [] }) {
    if (whole) [this.topics, this.transcript] = [new Map(), []];
    for (const [topic, view] of Object.entries(topics)) {
      if (view === null) this.topics.delete(topic);
      else this.topics.set(topic, view);
    }
    this.transcript = [...this.transcript, ...transcript].slice(-TRANSCRIPT_KEPT);
  }

  #all(pattern) {
    return [...this.topics].filter(([topic]) => pattern.test(topic)).map(([, view]) => view);
  }

  get incidents() {
    return this.#all(/^incident\/[^/]+\/state$/).sort((a, b) => byName(a.opened, b.opened));
  }

  get alerts() {
    const rank = (alert) => Object.keys(ALERTS).indexOf(alert.kind);
    return this.#all(/^alert\//).sort((a, b) => rank(a) - rank(b) || byName(a.at, b.at));
  }

  get emergencies() {
    return this.alerts.filter((alert) => EMERGENCIES.includes(alert.kind));
  }

  get health() {
    return this.#all(/^service\/[^/]+\/health$/);
  }

  /** Other services that have died, or whose state is unknown while the broker is away. */
  get lostServices() {
    return [...this.topics]
      .filter(([topic, view]) => /^service\/[^/]+\/status$/.test(topic) && view !== "online")
      .map(([topic]) => topic.split("/")[1]);
  }

  incident(id) {
    return this.topics.get(`incident/${id}/state`);
  }

  rollCall(incident) {
    return this.topics.get(`incident/${incident.incident}/roll-call`);
  }

  units(incident) {
    return this.#all(/^incident\/[^/]+\/unit\//)
      .filter((unit) => unit.incident === incident.incident)
      .sort((a, b) => byName(a.unit, b.unit));
  }

  roster(service) {
    return this.topics.get(`service/${service}/roster`)?.units ?? [];
  }
}
