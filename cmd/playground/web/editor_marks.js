// What is drawn over the editor's text: colours, the partner of a bracket, the current span and a runtime error.
// All of it comes from the prompt, so nothing here knows a language.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import { make } from "../../../repl/web/page/viewer/dom.js";
import { drawError, errorLine, marksOf } from "../../../repl/web/page/viewer/source.js";

/** @import { StateEffectType, Text } from "@codemirror/state" */
/** @import { DecorationSet } from "@codemirror/view" */
/** @import { Scene } from "../../../repl/web/page/viewer/recording.js" */
/** @import { Analysis } from "./engine.js" */

/** @type {StateEffectType<Analysis>} */
export const setAnalysis = StateEffect.define();
/** @type {StateEffectType<Scene|null>} */
export const setScene = StateEffect.define();

/** Colours move with the text, until the next analysis comes. */
const colours = StateField.define({
  create: () => Decoration.none,
  update(decorations, transaction) {
    const analysis = transaction.effects.find((effect) => effect.is(setAnalysis));
    return analysis ? coloursOf(analysis.value) : decorations.map(transaction.changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** @param {Analysis} analysis */
function coloursOf({ tokens }) {
  return Decoration.set(tokens.map((token) => Decoration.mark({ class: token.class }).range(token.start, token.end)));
}

/** @type {StateField<Analysis["brackets"]>} */
const brackets = StateField.define({
  create: () => /** @type {Analysis["brackets"]} */ ([]),
  update(pairs, transaction) {
    const analysis = transaction.effects.find((effect) => effect.is(setAnalysis));
    if (analysis) return analysis.value.brackets;
    return transaction.docChanged ? [] : pairs;
  },
});

const partners = EditorView.decorations.compute([brackets, "selection"], (state) => {
  const cursor = state.selection.main.head;
  /** @param {{start: number, end: number}} word */
  const isAtCursor = ({ start, end }) => start <= cursor && cursor <= end;
  const pair = state.field(brackets).find(({ opening, closing }) => isAtCursor(opening) || isAtCursor(closing));
  if (!pair) return Decoration.none;
  const partner = Decoration.mark({ class: "partner" });
  return Decoration.set([pair.opening, pair.closing].map(({ start, end }) => partner.range(start, end)));
});

/** A step is about the text that was run, so an edit ends its marks. */
const step = StateField.define({
  create: () => Decoration.none,
  update(decorations, transaction) {
    const scene = transaction.effects.find((effect) => effect.is(setScene));
    if (scene) return stepMarks(scene.value, transaction.newDoc);
    return transaction.docChanged ? Decoration.none : decorations;
  },
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * @param {Scene|null} scene
 * @param {Text} text
 * @returns {DecorationSet}
 */
function stepMarks(scene, text) {
  if (!scene?.span) return Decoration.none;
  const ranges = marksOf(scene).flatMap(({ start, end, tag, classes }) => {
    const mark = Decoration.mark({ tagName: tag, class: classes });
    return withoutIndents(text, start, end).map(({ from, to }) => mark.range(from, to));
  });
  if (scene.error) {
    const lineEnd = text.line(errorLine(scene.span)).to;
    ranges.push(Decoration.widget({ widget: new ErrorWidget(scene.error), block: true, side: 1 }).range(lineEnd));
  }
  const sort = true;
  return Decoration.set(ranges, sort);
}

/**
 * Cuts a range into its lines, less the spaces that start each.
 * @param {Text} text
 * @param {number} start
 * @param {number} end
 */
function withoutIndents(text, start, end) {
  const ranges = [];
  for (let number = text.lineAt(start).number; number <= text.lineAt(end).number; number++) {
    const line = text.line(number);
    const from = Math.max(start, line.to - line.text.trimStart().length);
    const to = Math.min(end, line.to);
    if (from < to) ranges.push({ from, to });
  }
  return ranges;
}

class ErrorWidget extends WidgetType {
  /** @param {string[]} lines */
  constructor(lines) {
    super();
    this.lines = lines;
  }

  toDOM() {
    return make("div", "error-holder", drawError(this.lines));
  }
}

// The step comes last, so that one mark holds all the words of a span.
export const marks = [colours, brackets, partners, step];
