// Shows what the address names, and listens to the keyboard.

import { lines, report } from "#page/data.js";
import { element, replaceContent } from "#page/dom.js";
import { applyTheme, pageHeader, searchField, showHeader } from "#page/header.js";
import { linesView, methodsView } from "#page/rankings.js";
import { addressWith, currentRoute } from "#page/route.js";
import { runView } from "#page/run.js";
import { closeSource, focusSource, showSource, sourcePanel } from "#page/source.js";
import { suspectsView } from "#page/suspects.js";
import { testsView } from "#page/tests.js";
import { mapView } from "#page/treemap.js";

const isRanked = lines.length > 0;
const views = [
  { id: "", title: isRanked ? "Suspects" : "Outcome", show: suspectsView, exists: true },
  { id: "lines", title: "Lines", show: linesView, exists: isRanked, isSearchable: true },
  { id: "methods", title: "Methods", show: methodsView, exists: isRanked, isSearchable: true },
  { id: "tests", title: "Tests", show: testsView, exists: report.failures.length > 0, isSearchable: true },
  { id: "map", title: "Map", show: mapView, exists: isRanked },
  { id: "run", title: "Run", show: runView, exists: true },
].filter((view) => view.exists);

const viewArea = element("main", {});
/** The route that the view was built for, less the source panel's part. */
let viewKey = "";
/** @type {HTMLElement | null} */
let lastStop = null;

function currentView() {
  const { view: id } = currentRoute();
  return views.find((view) => view.id === id) ?? views[0];
}

function show() {
  const route = currentRoute();
  const view = currentView();
  const key = addressWith({ file: "", line: "" }, route);
  if (key !== viewKey) {
    viewKey = key;
    showHeader(views, view.id, route);
    replaceContent(viewArea, view.show(route));
    scrollTo(0, 0);
  }
  const wasOpen = !sourcePanel.hidden;
  document.body.classList.toggle("with-source", route.file !== "");
  showSource(route);
  markCurrentLinks(addressWith({}, route));
  if (wasOpen && sourcePanel.hidden) lastStop?.focus();
  // In a narrow window the panel has just hidden the link that was followed.
  if (!sourcePanel.hidden && getComputedStyle(viewArea).visibility === "hidden") {
    focusSource();
  }
}

/** @param {string} address */
function markCurrentLinks(address) {
  for (const link of viewArea.querySelectorAll("[data-stop]")) {
    link.classList.toggle("current", link.getAttribute("href") === address);
  }
}

function search() {
  const view = currentView();
  const changes = { view: view.isSearchable ? view.id : "lines", search: searchField.value };
  const address = addressWith({ ...changes, zoom: "", file: "", line: "" });
  // One entry in the history for a search, not one for each letter.
  if (view.isSearchable) location.replace(address);
  else location.assign(address);
}

/** @param {number} direction */
function moveFocus(direction) {
  const all = [.../** @type {NodeListOf<HTMLElement>} */ (viewArea.querySelectorAll("[data-stop]"))];
  const stops = all.filter((link) => link.checkVisibility());
  const next = stops[Math.max(stops.indexOf(/** @type {HTMLElement} */ (lastStop)) + direction, 0)];
  next?.focus();
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const leaveSearch = () => viewArea.querySelector("a")?.focus();
  /** @type {Record<string, () => void>} */
  let actions = { "/": () => searchField.focus(), j: () => moveFocus(1), k: () => moveFocus(-1) };
  if (event.target instanceof HTMLInputElement) actions = event.target === searchField ? { Enter: leaveSearch } : {};
  else if (!sourcePanel.hidden) actions.Escape = closeSource;
  if (Object.hasOwn(actions, event.key)) {
    event.preventDefault();
    actions[event.key]();
  }
}

for (const type of ["focusin", "click"]) {
  viewArea.addEventListener(type, ({ target }) => {
    lastStop = /** @type {HTMLElement} */ (target).closest("a") ?? lastStop;
  });
}
searchField.addEventListener("input", search);
addEventListener("keydown", onKey);
addEventListener("hashchange", show);
applyTheme();
document.querySelector(".without-script")?.replaceWith(pageHeader, viewArea, sourcePanel);
show();
