// The page's state lives in its address, so that every line has a link and the Back button works.

import { files } from "#page/data.js";

/** @returns {Route} */
export function currentRoute() {
  const parameters = new URLSearchParams(location.hash.slice(1));
  const get = (/** @type {string} */ name) => parameters.get(name) ?? "";
  return { view: get("view"), search: get("search"), zoom: get("zoom"), file: get("file"), line: get("line") };
}

/** @param {Partial<Route>} changes */
export function addressWith(changes, route = currentRoute()) {
  const entries = Object.entries({ ...route, ...changes }).filter(([, value]) => value !== "");
  // With nothing after the #, a browser would jump to the top.
  return `#${new URLSearchParams(entries).toString().replaceAll("%2F", "/") || "view="}`;
}

/**
 * It names the file, not a rank, and so survives the next run.
 * @param {Place} place
 */
export function addressOf(place, route = currentRoute()) {
  return addressWith({ file: files[place.file].address, line: String(place.number) }, route);
}

/**
 * Whether a text has every word of the search.
 * @param {string} search
 */
export function matcher(search) {
  const words = search.toLowerCase().split(/\s+/);
  return (/** @type {string} */ text) => {
    const lowerCase = text.toLowerCase();
    return words.every((word) => lowerCase.includes(word));
  };
}
