// The page's end of the Worker in which the prompt runs. repl/internal/browser/messages.go defines the messages.

import { find } from "../../../repl/internal/page/viewer/dom.js";

/** @import { Tree } from "../../../repl/internal/page/viewer/derivation.js" */
/** @import { Run, Token } from "../../../repl/internal/page/viewer/recording.js" */

/**
 * @typedef {{line: number, number: number, disabled: boolean}} Breakpoint
 * @typedef {{name: string, text: string, breakpoints: Breakpoint[], removed: number[]}} Program
 * @typedef {"type"|"press"|"run"|"debug"|"quiz"|"leave"|"interrupt"|"marginChanged"|"goToLine"|"derive"|"complete"|"analyze"|
 *   "open"} Kind
 * @typedef {{kind: Kind, text?: string, line?: number, data?: string}} Request
 *
 * @typedef {{languages: string[], rules: string[], notations: string[], lessons: {name: string, summary: string}[]}} Menus
 * @typedef {{answered: number, prompt: string, indent: number, stopped: boolean, inLesson: boolean, inQuiz: boolean,
 *   level: string, rules: string, notation: string, breakpoints: Breakpoint[]|null, picture?: Run}} Ready
 * @typedef {{tokens: Token[], brackets: {opening: Token, closing: Token}[],
 *   errors: {start: number, end: number, message: string}[]}} Analysis
 * @typedef {{text: string, stem: string, words: string[]|null}} Completion
 * @typedef {{menus?: Menus, output?: string, ready?: Ready, tree?: Tree, analysis?: Analysis, completion?: Completion,
 *   remember?: string, download?: {name: string, data: string}, opened?: {name: string, text: string},
 *   language?: string, edit?: boolean, afresh?: boolean}} Reply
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
    /** @type {Worker|null} */
    this.worker = null;
  }

  /** Starts the prompt, in place of any other. */
  start() {
    this.worker?.terminate();
    const script = new Blob([find("worker", HTMLScriptElement).text], { type: "text/javascript" });
    this.worker = new Worker(URL.createObjectURL(script));
    this.worker.onmessage = (message) => this.receive(JSON.parse(message.data));
    this.worker.onerror = (error) => {
      error.preventDefault();
      this.page.onFailure(error.message);
    };
    this.worker.postMessage(find("wasm", HTMLScriptElement).text);
  }

  /** Whether the user is waiting for something. */
  get isBusy() {
    return this.answered < this.lastWork;
  }

  /** @param {Request} request */
  send(request) {
    this.sent++;
    const isBackground = request.kind === "analyze" || request.kind === "derive";
    if (!isBackground) this.lastWork = this.sent;
    this.worker?.postMessage(JSON.stringify({ ...request, ...this.page.situation(), number: this.sent }));
  }

  /** @param {Reply} reply */
  receive(reply) {
    if (reply.ready) this.answered = Math.max(this.answered, reply.ready.answered);
    this.page.onReply(reply);
  }
}
