// The bar in which the page itself speaks, as of a link or of a failure.

import { find, make } from "../../../repl/web/page/viewer/dom.js";

/**
 * @param {string} text
 * @param {...HTMLElement} controls
 */
export function showNotice(text, ...controls) {
  const notice = find("notice", HTMLElement);
  notice.replaceChildren(make("span", "", text), ...controls, noticeButton("Close", () => {}));
  notice.hidden = false;
}

export function hideNotice() {
  find("notice", HTMLElement).hidden = true;
}

/**
 * A button that closes the notice, and then does something.
 * @param {string} name
 * @param {() => void} action
 */
export function noticeButton(name, action) {
  const button = make("button", "", name);
  button.onclick = () => {
    hideNotice();
    action();
  };
  return button;
}
