// Times and statuses as a commander reads them.

export const seconds = (stamp) => Date.parse(stamp) / 1000;

export function clock(total) {
  const whole = Math.max(Math.floor(total), 0);
  const two = (number) => String(number).padStart(2, "0");
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}

export const since = (stamp, now) => clock(now - seconds(stamp));

const TIME_OF_DAY = new Intl.DateTimeFormat([], { timeStyle: "medium", hourCycle: "h23" });
export const timeOfDay = (stamp) => TIME_OF_DAY.format(new Date(stamp));

export const spaced = (name) => name.replaceAll("_", " ");

export const byName = new Intl.Collator("en", { numeric: true }).compare;

/** The worst first. Each has a sign and a word, so that none rests on colour. */
export const STATUS = {
  short: "✕ SHORT",
  overdue: "✕ NO ANSWER",
  unconfirmed: "? UNCONFIRMED",
  waiting: "… WAITING",
  stale: "↻ OLD PAR",
  par: "✓ PAR",
};

export const statusOf = (unit) => (unit.stale ? "stale" : unit.status);

/** The most urgent first. */
export const ALERTS = {
  mayday: "MAYDAY",
  emergency_button: "EMERGENCY BUTTON",
  possible_mayday: "POSSIBLE MAYDAY",
  distress: "DISTRESS",
  missing_crew: "Missing crew",
  evacuate: "Get out",
  emergency_traffic: "Emergency Traffic",
  hazard: "Hazard",
  unknown_unit: "Unknown unit",
  unanswered_call: "Unanswered call",
  crew_safety: "Crew safety",
  priority_traffic: "Priority Traffic",
  roll_call_overdue: "Roll call overdue",
  system: "System fault",
};

export const EMERGENCIES = ["mayday", "emergency_button", "possible_mayday", "distress"];

export const incidentName = (incident) =>
  incident.name || `Incident ${timeOfDay(incident.opened).slice(0, 5)}`;
