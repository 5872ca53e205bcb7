// The buttons that run and move, and the line that says what is going on. A move is a command, typed for the user.

import { find } from "../../../repl/web/page/viewer/dom.js";
import { Player } from "../../../repl/web/page/viewer/player.js";
import { hideNotice, noticeButton, showNotice } from "./notice.js";

/** @import { Engine, Ready, Request } from "./engine.js" */

/** The command of each button that moves. */
const commands = { "back": ":back", "step": ":step", "next": ":next", "by-rule": ":rule", "continue": ":continue" };

/** How long Stop waits before it offers to end the Worker, in milliseconds. */
const patience = 3000;

export class Controls {
  /**
   * @param {Engine} engine
   * @param {{send: (request: Request) => void, restart: () => void}} actions
   */
  constructor(engine, actions) {
    this.engine = engine;
    this.actions = actions;
    this.stopped = false;
    this.inLesson = false;
    this.inQuiz = false;
    this.step = 0;
    this.hasStarted = false; // whether the text, as it is now, has been run
    this.playedCommand = commands.step;
    this.busySince = 0;
    this.clock = 0;
    this.stopTimer = 0;
    this.offersRestart = false;
    this.player = new Player(() => this.playOn());

    this.listen("run", () => this.start("run"));
    this.listen("debug", () => this.start("debug"));
    this.listen("quiz", () => this.actions.send({ kind: "quiz" }));
    this.listen("stop", () => this.stop());
    for (const [id, command] of Object.entries(commands)) this.listen(id, () => this.move(command));
    addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      this.player.pause();
      this.start(event.shiftKey ? "debug" : "run");
    });
  }

  /**
   * @param {string} id
   * @param {() => void} action
   */
  listen(id, action) {
    const button = find(id, HTMLButtonElement);
    button.onclick = () => {
      if (button.ariaDisabled === "true") return;
      this.player.pause();
      action();
    };
  }

  /** @param {"run"|"debug"} kind */
  start(kind) {
    this.hasStarted = true;
    this.actions.send({ kind });
  }

  noteNewText() {
    this.hasStarted = false;
    this.update();
  }

  /** What was in progress is being left, though the prompt has yet to say so. */
  noteNewProgram() {
    this.stopped = false;
    this.inLesson = false;
    this.noteNewText();
  }

  /** Whether Step and its like are to start the program, as the page knows of nothing to move in. */
  get stepStartsDebugging() {
    return !this.hasStarted && !this.stopped && !this.inLesson;
  }

  /** @param {string} command */
  move(command) {
    const isSmallMove = command !== commands.back && command !== commands.continue;
    if (isSmallMove) this.playedCommand = command;
    const isFirstMove = isSmallMove && this.stepStartsDebugging;
    if (isFirstMove) this.hasStarted = true;
    this.actions.send({ kind: isFirstMove ? "firstMove" : "press", text: command });
  }

  playOn() {
    if (this.engine.isBusy && !this.stepStartsDebugging) return;
    if (this.inLesson) this.actions.send({ kind: "press", text: "" });
    else if (this.stopped || this.stepStartsDebugging) this.move(this.playedCommand);
    else this.start("debug");
  }

  stop() {
    if (this.stopped && !this.engine.isBusy && !this.inLesson) {
      this.actions.send({ kind: "press", text: ":abort" });
      return;
    }
    this.actions.send({ kind: "interrupt" });
    if (this.stopTimer) return;
    this.stopTimer = setTimeout(() => {
      this.offersRestart = true;
      const text = "One long operation has yet to end. Restarting the prompt ends it, and empties the context.";
      showNotice(text, noticeButton("Restart", this.actions.restart));
    }, patience);
  }

  /** @param {Ready} ready */
  show({ stopped, inLesson, inQuiz, picture }) {
    this.stopped = stopped;
    this.inLesson = inLesson;
    this.inQuiz = inQuiz;
    this.step = picture?.first ?? this.step;
    const isOver = !inLesson && (!stopped || Boolean(picture?.error));
    if (isOver && !this.engine.isBusy) this.player.pause();
    clearTimeout(this.stopTimer);
    this.stopTimer = 0;
    if (this.offersRestart) hideNotice();
    this.offersRestart = false;
    this.update();
  }

  /** Buttons are only marked as disabled, since one that really is would lose the keyboard's focus. */
  update() {
    const { isBusy } = this.engine;
    const canMove = this.stopped || isBusy;
    for (const id of ["step", "next", "by-rule"]) enable(id, canMove || this.stepStartsDebugging);
    enable("continue", canMove);
    enable("stop", canMove || this.inLesson || this.inQuiz);
    find("status", HTMLElement).ariaBusy = String(isBusy);
    if (isBusy) this.startClock();
    else this.stopClock();
  }

  startClock() {
    const tick = 250;
    if (this.clock) return;
    this.busySince = performance.now();
    this.clock = setInterval(() => {
      const seconds = Math.floor((performance.now() - this.busySince) / 1000);
      if (this.engine.answered === 0) setStatus("Starting…");
      else setStatus(seconds > 0 ? `Running for ${seconds} s` : "Running");
    }, tick);
  }

  stopClock() {
    clearInterval(this.clock);
    this.clock = 0;
    setStatus(this.stopped ? `At step ${this.step}` : "Ready");
  }
}

/**
 * @param {string} id
 * @param {boolean} enabled
 */
function enable(id, enabled) {
  find(id, HTMLButtonElement).ariaDisabled = String(!enabled);
}

/** @param {string} text */
function setStatus(text) {
  const status = find("status", HTMLElement);
  if (status.textContent !== text) status.textContent = text; // a screen reader says each change
}
