// Has the editor's text analysed as it is typed, with one question out at a time.

/** @import { Editor } from "./editor.js" */
/** @import { Analysis, Engine } from "./engine.js" */

const errorDelay = 500; // in milliseconds: a word that is being typed is no mistake yet

export class Checker {
  /**
   * @param {Editor} editor
   * @param {Engine} engine
   */
  constructor(editor, engine) {
    this.editor = editor;
    this.engine = engine;
    this.isAsking = false;
    this.isStale = false; // the text has changed since the question
    this.errorTimer = 0;
  }

  /** A new Worker knows nothing of any question. */
  forgetQuestion() {
    this.isAsking = false;
  }

  check() {
    clearTimeout(this.errorTimer);
    if (this.isAsking) {
      this.isStale = true;
      return;
    }
    this.isStale = false;
    this.isAsking = true;
    this.engine.send({ kind: "analyze" });
  }

  /** @param {Analysis} analysis */
  receive(analysis) {
    this.isAsking = false;
    if (this.isStale) {
      this.check();
      return;
    }
    this.editor.showColours(analysis);
    const delay = analysis.errors.length > 0 ? errorDelay : 0;
    this.errorTimer = setTimeout(() => this.editor.showErrors(analysis.errors), delay);
  }
}
