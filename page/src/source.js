// The panel that shows a file beside the current view, or over it in a narrow window.

import { absence, codeRow } from "#page/code.js";
import { files } from "#page/data.js";
import { button, element, replaceContent } from "#page/dom.js";
import { editorLinks } from "#page/editors.js";
import { breakable, legend, note } from "#page/parts.js";
import { addressWith } from "#page/route.js";

/** The browser lays out only the blocks that are in sight. */
const BLOCK_LINES = 100;

const panelHeader = element("header", {});
const panelBody = element("div", { class: "body", tabindex: "0", role: "group", "aria-label": "Code" });
export const sourcePanel = element("aside", { class: "source", "aria-label": "Source" }, panelHeader, panelBody);

/** What the panel's rows were built for. Their links hold the rest of the route. */
let builtFor = "";

export function focusSource() {
  panelBody.focus({ preventScroll: true });
}

export function closeSource() {
  location.hash = addressWith({ file: "", line: "" });
}

/** @param {Route} route */
export function showSource(route) {
  sourcePanel.hidden = route.file === "";
  if (sourcePanel.hidden) return;
  const file = files.findIndex(({ name, address }) => route.file === address || route.file === name);
  const place = { file, number: Math.max(Math.trunc(Number(route.line)) || 1, 1) };
  const key = addressWith({ line: "" }, route);
  const isNew = key !== builtFor;
  builtFor = key;
  if (isNew) replaceContent(panelBody, file < 0 ? null : listingOf(file, route));

  const row = panelBody.querySelector(`[data-line="${place.number}"]`);
  const problem = file < 0 ? "This report has no such file." : !row && absence(place);
  const notes = [...(files[file]?.listing?.notes ?? []), problem];
  replaceContent(panelHeader, [
    element("h2", {}, breakable(files[file]?.path ?? route.file)),
    button({ class: "plain", title: "Close the source (Esc)" }, "Close", closeSource),
    file >= 0 && element("div", { class: "tools" }, editorLinks(place), legend()),
    notes.map((text) => text && note(text)),
  ]);
  panelBody.querySelector(".current")?.classList.remove("current");
  row?.classList.add("current");
  if (row && (isNew || !isInSight(row))) scrollToRow(row);
}

/** @param {Element} row */
function scrollToRow(row) {
  // Until it is laid out, a block has a guessed height, which wrapped lines would then exceed.
  const block = row.parentElement;
  for (const near of [block?.previousElementSibling, block, block?.nextElementSibling]) near?.classList.add("near");
  row.scrollIntoView({ block: "center", inline: "start" });
}

/** @param {Element} row */
function isInSight(row) {
  const [inner, outer] = [row.getBoundingClientRect(), panelBody.getBoundingClientRect()];
  return inner.top >= outer.top && inner.bottom <= outer.bottom;
}

/**
 * @param {number} file
 * @param {Route} route
 */
function listingOf(file, route) {
  const { lines: all, isWhole } = files[file].listing ?? { lines: [], isWhole: true };
  const rows = all.map((line, index) => [
    line[0] > (all[index - 1]?.[0] ?? 0) + 1 && element("div", { class: "omission" }, "⋯"),
    codeRow(file, line, route),
  ]);
  const blocks = [];
  for (let start = 0; start < rows.length; start += BLOCK_LINES) {
    blocks.push(element("div", { class: "block" }, rows.slice(start, start + BLOCK_LINES)));
  }
  return [
    element("div", { class: "code" }, blocks),
    !isWhole && element("p", { class: "absent" }, "To keep this page small, it holds only parts of this file."),
  ];
}
