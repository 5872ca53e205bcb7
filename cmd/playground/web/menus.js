// The menus: examples, lessons and earlier programs; and the language, the rules and the notation.

import { find, make } from "../../../repl/web/page/viewer/dom.js";

/** @import { Draft } from "./drafts.js" */
/** @import { Style } from "./engine.js" */

/** @typedef {"language"|"rules"|"notation"} Setting */

/** @type {{languages: string[], rules: string[], notations: string[], lessons: {name: string, summary: string}[]}} */
export const menus = JSON.parse(find("menus", HTMLScriptElement).text);

/** @type {Style} */
export const usualStyle = { rules: menus.rules[0], notation: menus.notations[0] };

/** @type {{name: string, text: string}[]} */
const examplePrograms = JSON.parse(find("example-programs", HTMLScriptElement).text);

/** @type {Draft[]} */
export const examples = examplePrograms.map((program) => ({ ...program, ...usualStyle }));

/** @param {Setting} setting */
export const selectOf = (setting) => find(setting, HTMLSelectElement);

/** @param {Style} style */
export function showStyle({ rules, notation }) {
  selectOf("rules").value = rules;
  selectOf("notation").value = notation;
}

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
 * @param {Draft[]} drafts
 * @param {{open: (draft: Draft) => void, play: (lesson: string) => void}} actions
 */
export function fillExamples(drafts, { open, play }) {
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
  const programItem = (draft) => ({ text: `${titleOf(draft)}: ${summaryOf(draft)}`, action: () => open(draft) });
  const { lessons } = menus;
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
 * The same text may be kept under several rules.
 * @param {Draft} draft
 */
function titleOf({ name, rules }) {
  return rules === usualStyle.rules ? name : `${name} (${rules})`;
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
