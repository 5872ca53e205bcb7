// The browser's storage, as JSON. It may be full or forbidden, and may hold anything, so callers check what they load.

/** @typedef {"localStorage"|"sessionStorage"} Area all tabs share the first, and each has a second of its own */

/**
 * Gives a stored value, or null.
 * @param {Area} area
 * @param {string} key
 * @returns {unknown}
 */
export function load(area, key) {
  try {
    return JSON.parse(window[area].getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {Area} area
 * @param {string} key
 * @returns {unknown[]}
 */
export function loadList(area, key) {
  const list = load(area, key);
  return Array.isArray(list) ? list : [];
}

/**
 * Gives the values of all the keys that start in one way.
 * @param {Area} area
 * @param {string} prefix
 */
export function loadAll(area, prefix) {
  try {
    const keys = Object.keys(window[area]).filter((key) => key.startsWith(prefix));
    return keys.map((key) => load(area, key));
  } catch {
    return [];
  }
}

/**
 * Stores a value, or for null removes the key. It says whether the browser has agreed.
 * @param {Area} area
 * @param {string} key
 * @param {unknown} value
 */
export function store(area, key, value) {
  try {
    if (value === null) window[area].removeItem(key);
    else window[area].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
