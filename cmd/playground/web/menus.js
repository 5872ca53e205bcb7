// The menus: examples, lessons and earlier programs; and the language, the rules and the notation.

import { find, make } from "../../../repl/internal/page/viewer/dom.js";

/** @import { Draft } from "./drafts.js" */
/** @import { Menus } from "./engine.js" */

/** @typedef {"language"|"rules"|"notation"} Setting */

/** @param {Setting} setting */
export const selectOf = (setting) => find(setting, HTMLSelectElement);

/**
 * @param {Setting} setting
 * @param {string[]} choices
 * @param {(choice: string) => void} onChoice
 */
export function fillSetting(setting, choices, onChoice) {
  const select = selectOf(setting);
  select.replaceChildren(...choices.map((choice) => new Option(choice, choice)));
  select.onchange = () => onChoice(select.value);
}

/**
 * @param {{examples: Draft[], lessons: Menus["lessons"], drafts: Draft[]}} contents
 * @param {{open: (draft: Draft) => void, play: (lesson: string) => void}} actions
 */
export function fillExamples({ examples, lessons, drafts }, { open, play }) {
  /** @type {Map<HTMLOptionElement, () => void>} */
  const actions = new Map();

  /**
   * @param {string} label
   * @param {{text: string, action: () => void}[]} items
   */
  function group(label, items) {
    const element = make("optgroup", "");
    element.label = label;
    for (const { text, action } of items) {
      const option = new Option(text);
      actions.set(option, action);
      element.append(option);
    }
    return items.length > 0 ? element : "";
  }

  /** @param {Draft} draft */
  const programItem = (draft) => ({ text: `${draft.name}: ${summaryOf(draft)}`, action: () => open(draft) });
  const lessonItems = lessons.map(({ name, summary }) => ({ text: `${name}: ${summary}`, action: () => play(name) }));
  const select = find("examples", HTMLSelectElement);
  select.replaceChildren(
    new Option("Examples and lessons…"),
    group("Your earlier programs", drafts.map(programItem)),
    group("Examples", examples.map(programItem)),
    group("Lessons", lessonItems));
  listenForChoice(select, () => {
    const action = actions.get(select.selectedOptions[0]);
    select.selectedIndex = 0;
    action?.();
  });
}

/**
 * The arrow keys change a closed menu at once, which would open its first item and allow no other. So they open it.
 * @param {HTMLSelectElement} select
 * @param {() => void} action
 */
function listenForChoice(select, action) {
  select.onchange = action;
  select.onkeydown = (event) => {
    if (!event.key.startsWith("Arrow") || !select.showPicker) return;
    event.preventDefault();
    select.showPicker();
  };
}

/**
 * The first words of a program, which in an example are a comment.
 * @param {Draft} draft
 */
function summaryOf({ text }) {
  const mostCharacters = 70;
  const start = text.slice(0, 10 * mostCharacters).trim();
  const words = start.startsWith("#") ? start.slice("#".length).split("\n")[0] : start;
  const summary = words.trim().replace(/\s+/g, " ");
  return summary.length > mostCharacters ? `${summary.slice(0, mostCharacters)}…` : summary;
}
