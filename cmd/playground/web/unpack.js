// Gives back the WebAssembly that cmd/playground has packed into the page.

import { decompress } from "fzstd";

/** @param {string} text */
export function unpack(text) {
  return /** @type {Uint8Array<ArrayBuffer>} */ (decompress(fromAscii85(text.replaceAll("~", "<"))));
}

/**
 * Five digits in base 85, from ! to u, make four bytes. A z is five zeros, and a short last group is padded with u.
 * @param {string} text
 */
function fromAscii85(text) {
  const zero = "!".charCodeAt(0);
  const digits = text.replaceAll("z", "!!!!!");
  const groups = Math.ceil(digits.length / 5);
  const padded = digits.padEnd(5 * groups, "u");
  const bytes = new DataView(new ArrayBuffer(4 * groups));
  for (let group = 0; group < groups; group++) {
    let word = 0;
    for (let digit = 0; digit < 5; digit++) word = 85 * word + (padded.charCodeAt(5 * group + digit) - zero);
    bytes.setUint32(4 * group, word);
  }
  return new Uint8Array(bytes.buffer, 0, bytes.byteLength - (padded.length - digits.length));
}
