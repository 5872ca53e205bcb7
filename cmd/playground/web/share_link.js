// A link that holds a program: #src=TEXT&lang=bopl, and perhaps &rules=aps0 and &notation=formal.

import { menus, usualStyle } from "./menus.js";

/** @typedef {{text: string, language?: string, rules: string, notation: string}} Shared */

/**
 * Mail and chat programs take some of the characters that encodeURIComponent leaves for the end of a link.
 * @param {string} text
 */
function encode(text) {
  const wellFormed = new TextDecoder().decode(new TextEncoder().encode(text));
  return encodeURIComponent(wellFormed).replace(/[()*'!]/g, (character) => {
    return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  });
}

/**
 * The part of a link from its # on. The language comes last, so that a link that is cut short lacks it.
 * @param {Shared} shared
 */
export function writeLink({ text, language, rules, notation }) {
  const parts = [`#src=${encode(text)}`];
  if (rules !== usualStyle.rules) parts.push(`rules=${rules}`);
  if (notation !== usualStyle.notation) parts.push(`notation=${notation}`);
  parts.push(`lang=${language}`);
  return parts.join("&");
}

export class DamagedLink extends Error {}

/**
 * Gives what a link holds, or null if it is about no program.
 * @param {string} hash
 * @returns {Shared|null}
 * @throws {DamagedLink}
 */
export function readLink(hash) {
  const isAboutProgram = /[#&](src|lang)\b/.test(hash);
  if (!isAboutProgram) return null;
  const fields = fieldsOf(hash);
  const text = fields.get("src");
  if (text === undefined) throw new DamagedLink("it has no program");
  return {
    text,
    language: choiceIn(fields, "lang", menus.languages),
    rules: choiceIn(fields, "rules", menus.rules) ?? usualStyle.rules,
    notation: choiceIn(fields, "notation", menus.notations) ?? usualStyle.notation,
  };
}

/**
 * URLSearchParams would read a + as a space, and hide a broken escape.
 * @param {string} hash
 */
function fieldsOf(hash) {
  /** @type {Map<string, string>} */
  const fields = new Map();
  const garbled = "a part of it is cut off or garbled";
  for (const field of hash.slice("#".length).split("&")) {
    const [name, ...value] = field.split("=");
    if (value.length === 0) throw new DamagedLink(garbled);
    try {
      fields.set(name, decodeURIComponent(value.join("=")));
    } catch {
      throw new DamagedLink(garbled);
    }
  }
  return fields;
}

/**
 * @param {Map<string, string>} fields
 * @param {string} name
 * @param {string[]} choices
 */
function choiceIn(fields, name, choices) {
  const mostShown = 40;
  const choice = fields.get(name)?.toLowerCase();
  if (choice === undefined || choices.includes(choice)) return choice;
  throw new DamagedLink(`its ${name} is "${choice.slice(0, mostShown)}", which is none of ${choices.join(", ")}`);
}
