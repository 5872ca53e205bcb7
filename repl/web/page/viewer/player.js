// The Play button, and its speed.

import { find, make } from "./dom.js";

const speeds = [0.5, 1, 2, 4, 10]; // in moves a second
const usualSpeed = 1;

export class Player {
  /** @param {() => void} move makes one move, and calls pause if there is no other after it */
  constructor(move) {
    this.move = move;
    this.playing = false;
    this.timer = 0;
    this.button = find("play", HTMLButtonElement);
    this.button.onclick = () => this.toggle();
    this.speed = find("speed", HTMLSelectElement);
    for (const speed of speeds) {
      const option = make("option", "", `${speed}×`);
      option.value = String(speed);
      option.selected = speed === usualSpeed;
      this.speed.append(option);
    }
  }

  toggle() {
    if (this.playing) {
      this.pause();
      return;
    }
    this.playing = true;
    this.button.textContent = "Pause";
    this.tick();
  }

  pause() {
    this.playing = false;
    this.button.textContent = "Play";
    clearTimeout(this.timer);
  }

  tick() {
    const second = 1000;
    this.timer = setTimeout(() => this.tick(), second / Number(this.speed.value));
    this.move();
  }
}
