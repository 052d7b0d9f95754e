// The whole ranking, by line and by method.

import { codeAt } from "#page/code.js";
import { files, lines, methods, report } from "#page/data.js";
import { element } from "#page/dom.js";
import {
  breakable,
  count,
  cutNote,
  methodName,
  pagedList,
  placeLink,
  placeName,
  rankBadge,
  scoreMeter,
  tag,
} from "#page/parts.js";
import { matcher } from "#page/route.js";

/** @param {Route} route */
export function linesView({ search }) {
  const matches = matcher(search);
  const shown = lines.filter((line) => {
    const { name, code } = files[line.file];
    const { className, name: method } = line.method;
    return matches(`${name}:${line.number} ${className}.${method} ${code.get(line.number)?.[1] ?? ""}`);
  });
  return [
    listHeading(shown.length, lines.length, "line", "Every line of main code that a failing test ran, best first."),
    pagedList("card rows", shown, lineRow),
    cutNote(lines.length, report.totals.lines, "line"),
  ];
}

/** @param {Route} route */
export function methodsView({ search }) {
  const matches = matcher(search);
  const shown = methods.filter((method) => matches(`${method.className}.${method.name}`));
  return [
    listHeading(shown.length, methods.length, "method", "Each has the rank and the score of its most suspicious line."),
    pagedList("card rows", shown, methodRow),
    cutNote(lines.length, report.totals.lines, "line"),
  ];
}

/**
 * @param {number} shown
 * @param {number} total
 * @param {string} noun
 * @param {string} description
 */
export function listHeading(shown, total, noun, description) {
  const title = shown === total ? count(total, noun) : `${shown.toLocaleString("en")} of ${count(total, noun)}`;
  return element("div", { class: "headline" }, element("h1", {}, title), element("p", { class: "quiet" }, description));
}

/** @param {RankedLine} line */
export function lineRow(line) {
  return placeLink(line, {}, [
    rankBadge(line),
    element("span", { class: "name" }, placeName(line), line.isChanged && tag("changed")),
    codeAt(line) ?? element("span", { class: "detail" }, methodName(line.method)),
    scoreMeter(line),
  ]);
}

/** @param {Method} method */
function methodRow(method) {
  const [best] = method.lines;
  return placeLink(best, { class: "by-method", title: method.className }, [
    rankBadge(best),
    element("span", { class: "name" }, breakable(methodName(method))),
    element("span", { class: "detail" }, `${count(method.lines.length, "line")} ran; look at ${best.number}`),
    scoreMeter(best),
  ]);
}
