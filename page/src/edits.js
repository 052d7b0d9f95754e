// What came of undoing the user's edits, and the places to look that are no statements.

import { files, report } from "#page/data.js";
import { element } from "#page/dom.js";
import { editorLinksTo } from "#page/editors.js";
import { diff } from "#page/fixes.js";
import { breakable, count, cutNote, placeLink, prose, tag } from "#page/parts.js";

const UNDOING = { mends: "undoing it mends", "no-effect": "no effect", "not-tried": "not tried" };

/**
 * A link, if the page holds that line.
 * @param {{path: string, number: number}} place
 * @param {string} lines
 */
function pathName({ path, number }, lines) {
  const file = files.findIndex((known) => known.path === path && known.code.has(number));
  const name = breakable(`${path}:${lines}`);
  return file < 0 ? name : placeLink({ file, number }, {}, name);
}

/** @param {Edit} edit */
function editSection(edit) {
  return element(
    "section",
    { class: "edit" },
    element(
      "header",
      {},
      element("span", { class: "path" }, pathName(edit, edit.range)),
      tag(UNDOING[edit.undoing]),
      edit.reason && element("span", { class: "gist" }, prose(edit.reason)),
      editorLinksTo(edit.path, edit.number),
    ),
    edit.lines.length > 0 && diff(edit.lines),
    edit.rest && element("p", { class: "gist" }, `And ${edit.rest}; report.json has all.`),
  );
}

/** @param {EditVerdict} verdict */
export function verdictCard({ kind, text, edits, editTotal }) {
  return element(
    "article",
    { class: `card verdict ${kind}` },
    element("h2", {}, prose(text)),
    edits.map(editSection),
    cutNote(edits.length, editTotal, "edit"),
  );
}

/** Absent if the verdicts have shown them all. */
export function allEdits() {
  const { edits, editTotal, since, verdicts } = report;
  if (editTotal === 0 || verdicts.some((verdict) => verdict.edits.length === editTotal)) return null;
  return element(
    "details",
    { class: "card edits" },
    element("summary", { class: "gist" }, count(editTotal, "edit"), since && ` since ${since}`),
    edits.map(editSection),
    cutNote(edits.length, editTotal, "edit"),
  );
}

/** @param {Clue} clue */
export function clueCard(clue) {
  return element(
    "article",
    { class: "card clue" },
    element(
      "header",
      {},
      tag(clue.kind),
      element("h2", {}, pathName(clue, String(clue.number))),
      editorLinksTo(clue.path, clue.number),
    ),
    clue.code && element("pre", {}, clue.code),
    element("p", { class: "gist" }, prose(clue.text)),
  );
}
