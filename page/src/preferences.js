// The reader's choices. Where the browser forbids storage, they last until the page is closed.

/** @type {Map<string, string>} */
const chosen = new Map();

/** @param {string} name */
export function preference(name) {
  try {
    return chosen.get(name) ?? localStorage.getItem(`smartfl ${name}`);
  } catch {
    return null;
  }
}

/**
 * @param {string} name
 * @param {string} value
 */
export function prefer(name, value) {
  chosen.set(name, value);
  try {
    localStorage.setItem(`smartfl ${name}`, value);
  } catch {
    // It is kept in memory.
  }
}
