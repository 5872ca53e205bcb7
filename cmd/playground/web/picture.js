// Shows the pictures that the prompt sends, one step at a time, in the viewer that the exported page has too.

import { Derivation } from "../../../repl/web/page/viewer/derivation.js";
import { find } from "../../../repl/web/page/viewer/dom.js";
import { Layout } from "../../../repl/web/page/viewer/layout.js";
import { Recording } from "../../../repl/web/page/viewer/recording.js";
import { drawSource } from "../../../repl/web/page/viewer/source.js";
import { Viewer } from "../../../repl/web/page/viewer/viewer.js";

/** @import { Tree } from "../../../repl/web/page/viewer/derivation.js" */
/** @import { Run } from "../../../repl/web/page/viewer/recording.js" */
/** @import { Picture } from "../../../repl/web/page/viewer/viewer.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Request } from "./engine.js" */

const leastFrameWidth = 18; // enough for most, so that a first call does not push σ aside

export class LivePicture {
  /**
   * @param {Editor} editor
   * @param {(request: Request) => void} send
   */
  constructor(editor, send) {
    this.editor = editor;
    this.send = send;
    this.viewer = new Viewer({
      goToStep: (step) => send({ kind: "press", text: `:goto ${step}` }),
      giveTurn: (branch) => send({ kind: "press", text: `:thread ${branch}` }),
    });
    this.layout = new Layout(leastFrameWidth);
    /** @type {Picture|null} */
    this.now = null;
    /** @type {Picture|null} the one that changes are marked against */
    this.before = null;
    /** @type {Derivation|null} */
    this.derivation = null;
    this.showsEditor = true;
    this.stopped = false; // at the picture that is shown
    this.wasStopped = false; // at the one before
    this.startsAfresh = true; // the next one is of a new run
  }

  /** Makes the next picture owe nothing to the last. */
  forget() {
    this.startsAfresh = true;
  }

  /** Whether the picture is of a stop, whose derivation has yet to come. */
  get lacksTree() {
    return this.stopped && !this.derivation;
  }

  /** Whether the picture is of a step in the editor's text, as that is now. */
  get isInEditor() {
    const file = this.now?.scene.span?.file;
    return this.showsEditor && file?.text === this.editor.text && !file.name.startsWith("<");
  }

  /**
   * @param {Run} run of one step
   * @param {boolean} stopped
   */
  show(run, stopped) {
    const scene = new Recording(run).scene(0);
    const isOfNoEntry = !stopped && scene.step === 0; // as after :undo, or a run that is given up
    const wasUndone = !this.stopped && Boolean(this.now?.scene.error); // a failed entry leaves nothing
    const followsLast = !this.startsAfresh && !isOfNoEntry && !wasUndone;
    if (!followsLast) this.layout = new Layout(leastFrameWidth);
    this.layout.height = 0; // or the picture would stay small after a deep recursion
    this.before = followsLast ? this.now : null;
    this.now = { scene, arrangement: this.layout.arrange(scene.state) };
    this.derivation = run.tree && new Derivation(run.tree);
    this.wasStopped = this.stopped;
    this.stopped = stopped;
    this.startsAfresh = false;
    this.draw();
  }

  /** @param {Tree} tree */
  addTree(tree) {
    this.derivation = new Derivation(tree);
    this.drawRules();
  }

  draw() {
    const { now, before } = this;
    if (!now) return;
    const { scene } = now;
    const backwards = this.stopped && before !== null && scene.step < before.scene.step;
    const isUndone = scene.error && !this.stopped;
    find("state-note", HTMLElement).textContent = isUndone ? "at the error. The entry is undone: Back reopens it" : "";
    const how = { written: scene.written, backwards, freshLines: this.freshLines() };
    this.viewer.showState(this.layout, now, before?.arrangement ?? null, how);
    this.drawRules();
    this.drawSource();
  }

  /** How many lines have been printed since the picture before. Each entry counts its own. */
  freshLines() {
    if (!this.now || !this.before) return 0;
    if (this.wasStopped) return this.now.scene.printed - this.before.scene.printed;
    return this.stopped ? 0 : this.now.scene.printed;
  }

  drawRules() {
    if (!this.now) return;
    this.viewer.showRules(this.now.scene, this.derivation);
    if (!this.derivation) this.viewer.tree.showNote(this.whyNoTree());
  }

  whyNoTree() {
    if (this.stopped) return "Replaying the run, to find the judgements that lead here…";
    if (this.now?.scene.step) return "This run is long. Press Back to see the judgements that lead to its end.";
    return "Press Debug, then Step: the derivation grows here.";
  }

  /** A step that is not in the editor's text gets a listing under it. */
  drawSource() {
    if (!this.now) return;
    const { scene } = this.now;
    const { isInEditor } = this;
    find("listing", HTMLElement).hidden = isInEditor || !scene.span;
    this.editor.showScene(isInEditor ? scene : null);
    if (isInEditor || !scene.span) return;
    const { name } = scene.span.file;
    const title = name.startsWith("<") ? `The entry ${name}` : `${name}, as it was loaded`;
    find("listing-name", HTMLElement).textContent = title;
    drawSource(find("source", HTMLElement), scene, (line) => this.send({ kind: "goToLine", line }));
  }
}
