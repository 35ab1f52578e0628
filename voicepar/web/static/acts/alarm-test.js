// Lets a person make sure, before the fire, that this device will be heard.

import { isKeptAwake, itNeverLocks } from "../common/awake.js";
import { action, watch } from "../common/dialogs.js";
import { button, h } from "../common/dom.js";
import { silentModeMutes, testSiren } from "../common/sound.js";

export const testAlarm = () =>
  watch(() => [
    "Sound and screen",
    button("Sound the Mayday alarm", testSiren, { class: "primary" }),
    h("p", "If you hear nothing, turn the volume up, and check for a headset."),
    silentModeMutes && h("p.large", "On this iPhone or iPad, silent mode mutes the alarm. Turn it off, or update to iOS 17."),
    isKeptAwake()
      ? h("p", "✓ The screen stays on while this page is in front.")
      : [
          h("p.large", "This browser cannot keep the screen on, and a locked tablet sounds no alarm."),
          h("p", "Turn auto-lock off in the device's settings", !isSecureContext && ", or have the board served over HTTPS", "."),
          action("Auto-lock is off on this device", itNeverLocks),
        ],
    h("p.quiet", "For a full screen, choose “Add to Home Screen” in the browser's menu."),
  ]);
