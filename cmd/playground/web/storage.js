// Lists that outlive the page, in the browser's local storage. The 1 in their keys is the version of their format.

/** @param {string} name */
const keyOf = (name) => `apsrepl.1.${name}`;

/**
 * Gives a stored list, whose items the caller must check. It is empty if there is none, or no storage.
 * @param {string} name
 * @returns {unknown[]}
 */
export function load(name) {
  try {
    const list = JSON.parse(localStorage.getItem(keyOf(name)) ?? "[]");
    return Array.isArray(list) ? list : [];
  } catch {
    return [];
  }
}

/**
 * Says whether the list is stored. A browser may refuse, or be full.
 * @param {string} name
 * @param {unknown[]} list
 */
export function store(name, list) {
  try {
    localStorage.setItem(keyOf(name), JSON.stringify(list));
    return true;
  } catch {
    return false;
  }
}
