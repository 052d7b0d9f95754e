// The bar at the top: the views, the search and the theme.

import { lines } from "#page/data.js";
import { button, element, replaceContent } from "#page/dom.js";
import { prefer, preference } from "#page/preferences.js";
import { addressWith } from "#page/route.js";

const tabs = element("nav", { "aria-label": "Views" });

export const searchField = element("input", {
  type: "search",
  placeholder: "Search",
  "aria-label": "Search files, methods, code and tests",
  hidden: lines.length === 0 ? "" : undefined,
});

export const pageHeader = element(
  "header",
  { class: "top" },
  element("span", { class: "brand" }, "smartfl"),
  tabs,
  searchField,
  button({ class: "plain theme", title: "Light or dark", "aria-label": "Switch the theme" }, "", switchTheme),
);

/**
 * @param {{id: string, title: string, isSearchable?: boolean}[]} views
 * @param {string} current
 * @param {Route} route
 */
export function showHeader(views, current, route) {
  const links = views.map(({ id, title, isSearchable }) => {
    const href = addressWith({ view: id, search: isSearchable ? route.search : "", zoom: "", file: "", line: "" });
    return element("a", { href, "aria-current": id === current ? "page" : undefined }, title);
  });
  const focused = [...tabs.children].indexOf(/** @type {Element} */ (document.activeElement));
  replaceContent(tabs, links);
  links[focused]?.focus();
  if (searchField.value !== route.search) searchField.value = route.search;
}

export function applyTheme() {
  document.documentElement.style.colorScheme = preference("theme") ?? "";
}

function switchTheme() {
  const systemTheme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const theme = (preference("theme") || systemTheme) === "dark" ? "light" : "dark";
  // Back at the system's theme, the page follows the system again.
  prefer("theme", theme === systemTheme ? "" : theme);
  applyTheme();
}
