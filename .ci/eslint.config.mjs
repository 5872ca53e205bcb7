// tsc finds the undefined names and the type errors; these rules find the rest.
const rules = [
  "eqeqeq", "no-constant-condition", "no-dupe-keys", "no-eval", "no-fallthrough", "no-implied-eval", "no-new-func",
  "no-self-assign", "no-self-compare", "no-shadow", "no-unreachable", "no-unused-vars", "no-var", "prefer-const",
];

export default [{
  rules: {
    ...Object.fromEntries(rules.map((rule) => [rule, "error"])),
    // A user's text must stay text.
    "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property }))],
  },
}];
