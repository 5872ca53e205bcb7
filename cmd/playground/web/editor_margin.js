// The breakpoints in the editor's margin. They move with their lines as the text is edited.

import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { GutterMarker, gutter, keymap, lineNumbers } from "@codemirror/view";
import { make } from "../../../repl/web/page/viewer/dom.js";

/** @import { ChangeSet, EditorState, StateEffectType, Text } from "@codemirror/state" */
/** @import { BlockInfo, EditorView } from "@codemirror/view" */
/** @import { Breakpoint } from "./engine.js" */

/** @type {StateEffectType<Breakpoint[]>} */
export const setBreakpoints = StateEffect.define();

class Dot extends GutterMarker {
  /** @param {Breakpoint} breakpoint */
  constructor(breakpoint) {
    super();
    this.breakpoint = breakpoint;
  }

  toDOM() {
    return make("span", "breakpoint", this.breakpoint.disabled ? "○" : "●");
  }
}

/** @type {StateField<RangeSet<Dot>>} */
const dots = StateField.define({
  create: () => RangeSet.empty,
  update(set, transaction) {
    const breakpoints = transaction.effects.find((effect) => effect.is(setBreakpoints));
    if (breakpoints) return dotsOf(breakpoints.value, transaction.newDoc);
    if (!transaction.docChanged) return set;

    // A dot follows the first word of its line, which is what Enter at the start of that line moves down.
    const moved = breakpointsOf(transaction.startState).flatMap((breakpoint) => {
      const line = transaction.startState.doc.line(breakpoint.line);
      if (removes(transaction.changes, line)) return [];
      const firstWord = transaction.changes.mapPos(line.to - line.text.trimStart().length, 1);
      return [{ ...breakpoint, line: transaction.newDoc.lineAt(firstWord).number }];
    });
    return dotsOf(moved, transaction.newDoc);
  },
});

/**
 * Whether some changes delete or replace all of a stretch of text.
 * @param {ChangeSet} changes
 * @param {{from: number, to: number}} stretch
 */
export function removes(changes, stretch) {
  let isRemoved = false;
  changes.iterChangedRanges((from, to) => {
    if (from < to && from <= stretch.from && stretch.to <= to) isRemoved = true;
  });
  return isRemoved;
}

/**
 * @param {Breakpoint[]} breakpoints
 * @param {Text} text
 */
function dotsOf(breakpoints, text) {
  const inText = breakpoints.filter(({ line }) => line <= text.lines);
  const sort = true;
  return RangeSet.of(inText.map((breakpoint) => new Dot(breakpoint).range(text.line(breakpoint.line).from)), sort);
}

/**
 * @param {EditorState} state
 * @returns {Breakpoint[]}
 */
export function breakpointsOf(state) {
  const breakpoints = [];
  for (const cursor = state.field(dots).iter(); cursor.value; cursor.next()) breakpoints.push(cursor.value.breakpoint);
  return breakpoints;
}

/**
 * The margin, with the line numbers. A click in either sets or removes a breakpoint, and so does F9.
 * @param {() => void} onToggle
 */
export function margin(onToggle) {
  /**
   * @param {EditorView} view
   * @param {number} place
   */
  function toggle(view, place) {
    const line = view.state.doc.lineAt(place).number;
    const all = breakpointsOf(view.state);
    const others = all.filter((breakpoint) => breakpoint.line !== line);
    if (others.length === all.length) others.push({ line, number: 0, disabled: false });
    view.dispatch({ effects: setBreakpoints.of(others) });
    onToggle();
    return true;
  }

  const domEventHandlers = {
    mousedown: (/** @type {EditorView} */ view, /** @type {BlockInfo} */ line) => toggle(view, line.from),
  };
  return [
    dots,
    gutter({ class: "margin", markers: (view) => view.state.field(dots), renderEmptyElements: true, domEventHandlers }),
    lineNumbers({ domEventHandlers }),
    keymap.of([{ key: "F9", run: (view) => toggle(view, view.state.selection.main.head) }]),
  ];
}
