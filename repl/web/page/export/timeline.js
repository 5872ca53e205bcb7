// The steps of a whole recorded run: how to move among them, and the picture of each.

import { Layout } from "../viewer/layout.js";
import { lineAndColumn } from "../viewer/source.js";

/** @import { Arrangement } from "../viewer/layout.js" */
/** @import { Recording, State, Step } from "../viewer/recording.js" */
/** @import { Picture } from "../viewer/viewer.js" */

export class Timeline {
  /** @param {Recording} recording */
  constructor(recording) {
    this.recording = recording;
    this.steps = recording.run.steps;
    this.last = recording.last;
    this.layout = new Layout();
    const states = [...new Set(recording.states)];
    for (const state of states) this.layout.reserve(state);
    // From the end, where the structures are complete: see layout.js.
    /** @type {Map<State, Arrangement>} */
    this.arrangements = new Map(states.reverse().map((state) => [state, this.layout.arrange(state)]));
  }

  /**
   * @param {number} step
   * @returns {Picture}
   */
  picture(step) {
    const scene = this.recording.scene(step);
    return { scene, arrangement: /** @type {Arrangement} */ (this.arrangements.get(scene.state)) };
  }

  /**
   * The address of the last write between two steps, or "".
   * @param {number} from
   * @param {number} to
   */
  writtenBetween(from, to) {
    const { writes, written = 0 } = this.steps[to];
    return writes === this.steps[from].writes ? "" : this.recording.run.texts[written];
  }

  /** @param {number} step */
  clamp(step) {
    return Math.min(Math.max(step, 0), this.last);
  }

  /**
   * The nearest step in a direction that passes a test, or else the first or the last.
   * @param {number} from
   * @param {1|-1} direction
   * @param {(step: Step) => boolean} passes
   */
  find(from, direction, passes) {
    let step = from + direction;
    while (step > 0 && step < this.last && !passes(this.steps[step])) step += direction;
    return this.clamp(step);
  }

  /**
   * The next step on a line of the file that is shown, going round to the start if need be. It is where a breakpoint
   * would stop, or failing that any step whose code starts on that line. If the line never runs, there is none.
   * @param {number} from
   * @param {number} line
   */
  findLine(from, line) {
    const { file } = this.recording.span(this.steps[from].span ?? 0);
    const spansOnLine = new Set([...this.recording.run.spans.keys()].filter((number) => {
      const span = this.recording.span(number);
      return span.file === file && lineAndColumn(file, span.start).line === line;
    }));
    const numbers = [...this.steps.keys()];
    const inTurn = [...numbers.slice(from + 1), ...numbers.slice(0, from + 1)];
    const onLine = inTurn.filter((step) => spansOnLine.has(this.steps[step].span ?? 0));
    return onLine.find((step) => this.steps[step].line === line) ?? onLine.at(0);
  }
}
