// The view of the run itself: what was left out, which tests were used, and the time that it took.

import { report } from "#page/data.js";
import { element } from "#page/dom.js";
import { projectRoot, setProjectRoot } from "#page/editors.js";
import { bar, count, cutNote, tag } from "#page/parts.js";

export function runView() {
  const description = element("p", { class: "quiet" }, `Model: ${report.model}`);
  return [
    element("div", { class: "headline" }, element("h1", {}, "This run"), description),
    topic("What was not analysed", gapList()),
    topic("Tests used", testsUsed()),
    element("div", { class: "columns" }, topic("Time", times()), topic("Keys", keyList())),
    topic("Links to your editor", rootField()),
  ];
}

/**
 * @param {string} title
 * @param {Child} content
 */
function topic(title, content) {
  return element("section", { class: "card topic" }, element("h2", {}, title), content);
}

function gapList() {
  if (report.totals.gaps === 0) return element("p", { class: "quiet" }, "The analysis reported no gaps.");
  const items = report.gaps.map(([kind, message]) => element("li", {}, tag(kind), message));
  return [
    element("p", { class: "quiet" }, "A fault in what was not traced, was cut or was folded may rank too low."),
    element("ul", { class: "gaps" }, items),
    cutNote(report.gaps.length, report.totals.gaps, "gap"),
  ];
}

function testsUsed() {
  const { failed, passed, traced } = report.totals;
  const coverage = `The coverage of ${count(failed, "failing test")} and ${count(passed, "passing test")}`;
  const names = report.tracedTests.map((name) => element("li", {}, name));
  return [
    element("p", {}, coverage, traced > 0 ? `, and the traces of ${traced.toLocaleString("en")} of them.` : "."),
    names.length > 0 &&
      element(
        "details",
        {},
        element("summary", {}, "Traced tests, failing ones first"),
        element("ul", { class: "traced" }, names),
        cutNote(names.length, traced, "traced test"),
      ),
  ];
}

function times() {
  const longest = Math.max(...report.seconds.map(([, seconds]) => seconds));
  const rows = report.seconds.map(([step, seconds]) => [
    element("dt", {}, step),
    element("dd", { class: "score" }, bar(seconds / longest), `${seconds.toFixed(2)} s`),
  ]);
  return element("dl", { class: "facts" }, rows);
}

function keyList() {
  const rows = [
    ["Search", "/"],
    ["Next link to a line", "j"],
    ["Previous link to a line", "k"],
    ["Open it", "Enter"],
    ["Close the source", "Esc"],
  ].map(([action, key]) => [element("dt", {}, action), element("dd", {}, element("kbd", {}, key))]);
  return element("dl", { class: "facts" }, rows);
}

function rootField() {
  const field = element("input", { type: "text", value: projectRoot(), spellcheck: "false" });
  field.addEventListener("input", () => setProjectRoot(field.value));
  return element("label", { class: "field" }, "The project’s folder on this computer", field);
}
