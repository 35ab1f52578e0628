// A review's clock: the picture as it stood at any moment, with each transmission's audio in step.

import { Picture } from "../live/picture.js";
import { player } from "../common/sound.js";

const AFTER_THE_END = 2;

export class Playback extends Picture {
  t = 0;
  speed = 1;
  playing = false;
  #applied = 0;
  #sounding = null;

  constructor(audioAt) {
    super();
    this.audioAt = audioAt;
  }

  load(review) {
    this.review = review;
    this.length = Math.ceil(Math.max(review.frames.at(-1).t, ...review.transcript.map((line) => line.t))) + AFTER_THE_END;
    this.#applied = Infinity;
    this.seek(this.t);
  }

  seek(t) {
    this.#sounding = null;
    player.pause();
    this.#moveTo(t);
  }

  toggle() {
    this.playing = !this.playing;
    this.seek(this.playing && this.t >= this.length ? 0 : this.t);
  }

  advance(elapsed) {
    this.#moveTo(this.t + elapsed * this.speed);
    this.playing &&= this.t < this.length;
    const line = this.line;
    player.playbackRate = Math.min(this.speed, 4);
    if (line?.clip && line !== this.#sounding && this.t < line.t + line.seconds && this.speed <= 4) {
      this.#sounding = line;
      player.src = `${this.audioAt}/${line.clip}`;
      player.currentTime = this.t - line.t < 0.5 * this.speed ? 0 : this.t - line.t;
      player.play().catch(() => {});
    }
  }

  /** The transmission on the air, or else the last before now. */
  get line() {
    return this.review.transcript.findLast((line) => line.t <= this.t);
  }

  /** The start of each roll call and emergency. */
  get landmarks() {
    const found = new Map();
    for (const { t, topics } of this.review.frames) {
      for (const [topic, view] of Object.entries(topics)) {
        const key = topic.endsWith("/roll-call") ? view?.roll_call : view?.alert;
        if (key && !found.has(key)) found.set(key, { t, view });
      }
    }
    return [...found.values()];
  }

  #moveTo(t) {
    const { frames, began } = this.review;
    this.t = Math.min(Math.max(t, 0), this.length);
    if (!(frames[this.#applied - 1]?.t <= this.t)) {
      this.apply({ whole: true });
      this.#applied = 0;
    }
    while (frames[this.#applied]?.t <= this.t) this.apply(frames[this.#applied++]);
    this.now = began + this.t;
  }
}
