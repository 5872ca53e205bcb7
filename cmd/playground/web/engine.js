// The page's end of the Worker in which the prompt runs. repl/web/browser/messages.go defines the messages.

import { find } from "../../../repl/web/page/viewer/dom.js";

/** @import { Tree } from "../../../repl/web/page/viewer/derivation.js" */
/** @import { Run, Token } from "../../../repl/web/page/viewer/recording.js" */

/**
 * @typedef {{line: number, number: number, disabled: boolean}} Breakpoint
 * @typedef {{rules: string, notation: string}} Style
 * @typedef {Style & {serial: number, name: string, text: string, breakpoints: Breakpoint[], removed: number[]}} Program
 * @typedef {"type"|"press"|"run"|"debug"|"firstMove"|"quiz"|"leave"|"interrupt"|"marginChanged"|"goToLine"|"derive"|
 *   "complete"|"analyze"|"open"} Kind
 * @typedef {{kind: Kind, text?: string, line?: number, data?: string}} Request
 *
 * @typedef {Style & {answered: number, serial: number, prompt: string, indent: number, stopped: boolean,
 *   inLesson: boolean, inQuiz: boolean, level: string, breakpoints: Breakpoint[]|null, picture?: Run}} Ready
 * @typedef {{tokens: Token[], brackets: {opening: Token, closing: Token}[],
 *   errors: {start: number, end: number, message: string}[]}} Analysis
 * @typedef {{text: string, stem: string, words: string[]|null}} Completion
 * @typedef {{output?: string, ready?: Ready, tree?: Tree, analysis?: Analysis, completion?: Completion,
 *   remember?: string, download?: {name: string, data: string}, opened?: {name: string, text: string},
 *   language?: string, serial?: number, edit?: boolean, afresh?: boolean}} Reply
 */

export class Engine {
  /**
   * @param {object} page
   * @param {() => {program: Program, columns: number}} page.situation goes with every request
   * @param {(reply: Reply) => void} page.onReply
   * @param {(reason: string) => void} page.onFailure
   */
  constructor(page) {
    this.page = page;
    this.sent = 0; // counts the requests
    this.lastWork = 0; // the number of the last that the user waits for
    this.answered = 0;
    this.opening = 0; // the number of the request for a file that has yet to reach the editor, if there is one
    /** @type {Request[]} those made since, which are meant for that file's text */
    this.held = [];
    /** @type {Worker|null} */
    this.worker = null;
  }

  /** Starts the prompt, in place of any other. */
  start() {
    this.worker?.terminate();
    this.opening = 0;
    this.held = [];
    const script = new Blob([find("worker", HTMLScriptElement).text], { type: "text/javascript" });
    this.worker = new Worker(URL.createObjectURL(script));
    this.worker.onmessage = (message) => this.receive(JSON.parse(message.data));
    this.worker.onerror = (error) => {
      error.preventDefault();
      this.page.onFailure(error.message);
    };
    const { worker } = this;
    const sendPrompt = () => worker.postMessage({ packed: find("wasm", HTMLScriptElement).text });
    if (document.readyState === "loading") addEventListener("DOMContentLoaded", sendPrompt);
    else sendPrompt();
  }

  /** Whether the user is waiting for something. */
  get isBusy() {
    return this.answered < this.lastWork || this.held.some(isAwaited);
  }

  /** @param {Request} request */
  send(request) {
    if (this.opening) {
      this.held.push(request);
      return;
    }
    this.sent++;
    if (isAwaited(request)) this.lastWork = this.sent;
    if (request.kind === "open") this.opening = this.sent;
    this.worker?.postMessage(JSON.stringify({ ...request, ...this.page.situation(), number: this.sent }));
  }

  /** @param {Reply} reply */
  receive(reply) {
    if (reply.ready) this.answered = Math.max(this.answered, reply.ready.answered);
    if (reply.opened || this.answered >= this.opening) this.opening = 0;
    this.page.onReply(reply);
    for (const request of this.held.splice(0)) this.send(request);
  }
}

/** @param {Request} request */
function isAwaited({ kind }) {
  return kind !== "analyze" && kind !== "derive";
}
