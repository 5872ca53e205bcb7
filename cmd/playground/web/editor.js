// The editor, on CodeMirror.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { count, find, reveal } from "../../../repl/web/page/viewer/dom.js";
import { breakpointsOf, margin, removes, setBreakpoints } from "./editor_margin.js";
import { marks, setAnalysis, setScene } from "./editor_marks.js";

/** @import { Scene } from "../../../repl/web/page/viewer/recording.js" */
/** @import { Analysis, Breakpoint } from "./engine.js" */

/** The prompt takes these for line ends too, and both must count lines alike. */
const otherLineEnds = /\r\n?|[\u0085\u2028\u2029]/g;

/** @param {string} text */
const withPlainLineEnds = (text) => text.replace(otherLineEnds, "\n").replace(/^\ufeff/, "");

export class Editor {
  /**
   * @param {object} listener
   * @param {(edit: {replacesAll: boolean}) => void} listener.onEdit
   * @param {() => void} listener.onMark a breakpoint is set or removed
   * @param {(line: number) => void} listener.onLineClick
   */
  constructor(listener) {
    /** @type {number[]} the numbers of the breakpoints that the session is known to have */
    this.known = [];
    this.extensions = [
      history(),
      margin(listener.onMark),
      marks,
      // Ctrl-Enter is left to the page, and Tab to the browser.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.clipboardInputFilter.of(withPlainLineEnds),
      EditorView.contentAttributes.of({ "aria-label": "Program", "tabindex": "0" }),
      EditorView.updateListener.of((update) => {
        if (!update.docChanged) return;
        const whole = { from: 0, to: update.startState.doc.length };
        const isOneCharacter = whole.to === 1; // taking that away is an edit like any other
        listener.onEdit({ replacesAll: !isOneCharacter && removes(update.changes, whole) });
      }),
      EditorView.domEventHandlers({
        click(event, view) {
          const { empty, head } = view.state.selection.main;
          if (empty && event.detail === 1) listener.onLineClick(view.state.doc.lineAt(head).number);
        },
        drop: (event) => Boolean(event.dataTransfer?.files.length), // the page opens a file
      }),
    ];
    this.view = new EditorView({ parent: find("editor", HTMLElement) });
    this.open("");
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /**
   * Starts afresh with another text.
   * @param {string} text
   */
  open(text) {
    this.view.setState(EditorState.create({ doc: withPlainLineEnds(text), extensions: this.extensions }));
    this.view.scrollDOM.scrollTop = 0;
    this.known = [];
  }

  /** The breakpoints of the margin, and those of the session that are no longer there. */
  margin() {
    const breakpoints = breakpointsOf(this.view.state);
    const removed = this.known.filter((known) => !breakpoints.some(({ number }) => number === known));
    return { breakpoints, removed };
  }

  /** @param {Breakpoint[]} breakpoints */
  showBreakpoints(breakpoints) {
    this.known = breakpoints.map(({ number }) => number);
    this.view.dispatch({ effects: setBreakpoints.of(breakpoints) });
  }

  /** A new session has yet to hear of the breakpoints. */
  forgetSession() {
    this.showBreakpoints(this.margin().breakpoints.map((breakpoint) => ({ ...breakpoint, number: 0 })));
    this.known = [];
  }

  /** @param {Analysis} analysis of the text as it is now */
  showColours(analysis) {
    this.view.dispatch({ effects: setAnalysis.of(analysis) });
  }

  /** @param {Analysis["errors"]} errors of the text as it is now */
  showErrors(errors) {
    const { state } = this.view;
    const diagnostics = errors.map(({ start, end, message }) => {
      return { from: start, to: end, message, severity: /** @type {const} */ ("error") };
    });
    this.view.dispatch(setDiagnostics(state, diagnostics));

    // An underline tells its message only to a mouse, so the first is also written out.
    const problem = find("problem", HTMLElement);
    const [first, ...others] = errors;
    problem.hidden = !first;
    if (!first) return;
    const more = others.length > 0 ? `\n… and ${count(others.length, "more error")}` : "";
    problem.textContent = `line ${state.doc.lineAt(first.start).number}: ${first.message}${more}`;
  }

  /** @param {Scene|null} scene a step of the text as it is now */
  showScene(scene) {
    this.view.dispatch({ effects: setScene.of(scene) });
    if (!scene?.span) return;
    // CodeMirror's own way would scroll the page too, and on a phone take the picture out of view.
    const { scrollDOM, contentDOM } = this.view;
    const line = this.view.lineBlockAt(scene.span.start);
    const isFar = line.bottom < scrollDOM.scrollTop || line.top > scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (isFar) scrollDOM.scrollTop = line.top - scrollDOM.clientHeight / 3;
    this.view.requestMeasure({
      read: () => null,
      write: () => requestAnimationFrame(() => { // by then the lines that have come into view are drawn
        reveal(scrollDOM, contentDOM.querySelector(".error"));
        reveal(scrollDOM, contentDOM.querySelector("mark"));
      }),
    });
  }
}
