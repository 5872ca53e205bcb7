// The Worker: it unpacks the prompt, starts it, and carries messages between it and the page.
// repl/web/browser/port_js.go is the other end of the port.

import { unpack } from "./unpack.js";

/** @type {string[]} the requests that the prompt has yet to take, as JSON */
const inbox = [];
/** @type {((requests: string) => void)|null} set while the prompt waits for a request */
let waiting = null;

/** @param {(requests: string) => void} deliver */
function deliverInbox(deliver) {
  waiting = null;
  deliver(`[${inbox.splice(0).join(",")}]`);
}

// A message to oneself lets those of the page in first, and unlike a timer it is not delayed.
const turn = new MessageChannel();

const port = {
  /** @param {string} reply */
  send: (reply) => postMessage(reply),

  /** @param {(requests: string) => void} deliver */
  poll(deliver) {
    turn.port1.onmessage = () => deliverInbox(deliver);
    turn.port2.postMessage(null);
  },

  /** @param {(requests: string) => void} deliver */
  receive(deliver) {
    if (inbox.length > 0) port.poll(deliver);
    else waiting = deliver;
  },
};

/** @param {string} packed */
async function start(packed) {
  Object.assign(globalThis, { apsreplPort: port });
  const go = new Go();
  const { instance } = await WebAssembly.instantiate(unpack(packed), go.importObject);
  await go.run(instance);
  throw new Error("the prompt has ended"); // which it does only by a panic, or for lack of memory
}

// A request is a text. Some may come before the prompt itself, which is the one other message.
onmessage = ({ data }) => {
  if (typeof data !== "string") {
    start(data.packed).catch(reportError);
    return;
  }
  inbox.push(data);
  if (waiting) deliverInbox(waiting);
};
