// Reads a list of {language, text} as JSON, and writes for each text the scope that VS Code gives to each UTF-16 unit.

const fs = require("node:fs");
const path = require("node:path");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");
const { grammars } = require("../package.json").contributes;

async function loadGrammar(scopeName) {
  const file = path.join(__dirname, "..", grammars.find((grammar) => grammar.scopeName === scopeName).path);
  return textmate.parseRawGrammar(fs.readFileSync(file, "utf8"), file);
}

function scopesOf(grammar, text) {
  const scopes = [];
  let stack = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    for (let unit = 0; unit <= line.length; unit++) {
      scopes.push(tokens.findLast((token) => token.startIndex <= unit).scopes.at(-1));
    }
    stack = ruleStack;
  }
  return scopes;
}

async function main() {
  await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const registry = new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar });
  const results = [];
  for (const { language, text } of JSON.parse(fs.readFileSync(0, "utf8"))) {
    results.push(scopesOf(await registry.loadGrammar(`source.${language}`), text));
  }
  process.stdout.write(JSON.stringify(results));
}

main();
