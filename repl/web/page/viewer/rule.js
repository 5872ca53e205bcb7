// Draws the current rule as on the board, beside its instance.

import { conditionsAt, judgementAt, premisesAt } from "./derivation.js";
import { make } from "./dom.js";

/** @import { Derivation, Judgement } from "./derivation.js" */
/** @import { Rule, Scene } from "./recording.js" */

/**
 * @param {HTMLElement} holder
 * @param {Scene} scene
 * @param {Derivation|null} derivation
 */
export function drawRule(holder, scene, derivation) {
  const node = derivation?.current(scene.step);
  if (!node && !scene.span) {
    holder.replaceChildren(make("p", "empty", "At each step, its rule shows here."));
    return;
  }
  const { rules } = scene;
  const instance = node ? drawInstance(node, scene) : drawLoneJudgement(scene);
  const definitions = derivation?.definitions(instance.textContent ?? "") ?? [];
  const legend = make("div", "legend", ...definitions.map((line) => make("div", "", line)));
  const figures = [figure(captionOf(scene, node), "instance", instance, legend)];
  if (rules.length > 0) {
    figures.push(figure(rulesCaption(rules), "rules", ...rules.map(drawSchema)));
  }
  holder.replaceChildren(make("div", "figures", ...figures));
}

/** @param {Rule[]} rules */
function rulesCaption(rules) {
  if (rules.length === 1) return "The rule";
  const isDecided = rules.every(({ name }) => name === rules[0].name);
  return isDecided ? `The rule, in its ${rules.length} forms` : `One of these ${rules.length} will apply`;
}

/**
 * @param {Scene} scene
 * @param {Judgement|undefined} node
 */
function captionOf(scene, node) {
  if (scene.error) return scene.rules.length > 0 ? "Stuck: no rule applies" : "Stuck: see the error";
  const isConcluded = node ? node.ruled <= scene.step : scene.concludes;
  if (isConcluded) return "Concluded";
  return scene.rules.length > 0 ? "To derive" : "To derive: the values will decide the rule";
}

/**
 * @param {string} caption
 * @param {string} classes
 * @param {...HTMLElement} inferences
 */
function figure(caption, classes, ...inferences) {
  return make("figure", classes, make("figcaption", "", caption), make("div", "inferences", ...inferences));
}

/** @param {Rule} rule */
function drawSchema({ name, premises = [], conclusion, conditions = [] }) {
  return inference({ premises, conclusion, label: `(${name})`, conditions: conditions.join(" and ") });
}

/**
 * @param {Judgement} node
 * @param {Scene} scene
 */
function drawInstance(node, scene) {
  const mostPremises = 8;
  const { step } = scene;
  const known = premisesAt(node, step).map((premise) => judgementAt(premise, step));
  const hasEarlier = node.folded || known.length > mostPremises;
  const hasLater = node.ended > step && !scene.error;
  const premises = [...(hasEarlier ? ["…"] : []), ...known.slice(-mostPremises), ...(hasLater ? ["…"] : [])];
  const label = node.ruled <= step ? `(${node.rule})` : openLabel(scene);
  return inference({ premises, conclusion: judgementAt(node, step), label, conditions: conditionsAt(node, step) });
}

/**
 * Draws the judgement of a step whose tree is not known.
 * @param {Scene} scene
 */
function drawLoneJudgement(scene) {
  const mostCode = 200;
  const code = scene.span?.file.text.slice(scene.span.start, scene.span.end).slice(0, mostCode) ?? "";
  const label = scene.concludes ? `(${scene.rules[0]?.name ?? "?"})` : openLabel(scene);
  return inference({ premises: ["…"], conclusion: scene.judgement || code, label, conditions: "" });
}

/** @param {Scene} scene */
const openLabel = (scene) => (scene.error ? "✗" : "?");

/** @param {{premises: string[], conclusion: string, label: string, conditions: string}} parts */
function inference({ premises, conclusion, label, conditions }) {
  return make("div", "inference",
    make("div", "premises", ...premises.map((premise) => make("span", "", `${premise} `))),
    make("div", label === "✗" ? "name stuck" : "name", label),
    make("div", "conclusion", conclusion),
    conditions && make("div", "conditions", `where ${conditions}`));
}
