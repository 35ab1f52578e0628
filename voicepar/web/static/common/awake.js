// A tablet that locks suspends the page, and then there is no alarm.

let lock = null;
let asked = false;

async function keepAwake() {
  if (document.hidden || (lock && !lock.released)) return;
  lock = await navigator.wakeLock?.request("screen").catch(() => null);
  asked = true;
}

// A browser takes the lock back whenever the page is hidden, and some give it only after a touch.
for (const occasion of ["visibilitychange", "click"]) document.addEventListener(occasion, keepAwake);
keepAwake();

export const isKeptAwake = () => Boolean(lock && !lock.released);

export const mayLock = () => asked && !isKeptAwake() && !localStorage.getItem("never locks");

export const itNeverLocks = () => localStorage.setItem("never locks", "yes");
