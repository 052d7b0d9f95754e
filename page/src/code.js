// Coloured source lines, with suspicion in the gutter.

import { files, report } from "#page/data.js";
import { element } from "#page/dom.js";
import { heat, rankBadge, tag } from "#page/parts.js";
import { addressOf, currentRoute } from "#page/route.js";

/** @param {CodeLine} line */
function indentOf([, text]) {
  return text.length - text.trimStart().length;
}

/**
 * @param {CodeLine} line
 * @param {number} skipped characters to leave out at the start
 */
function coloured([, text, colours], skipped) {
  let end = 0;
  const spans = [...colours.matchAll(/(\d+)(\w)/g)].map(([, length, kind]) => {
    const start = Math.max(end, skipped);
    end += Number(length);
    const part = text.slice(start, end);
    return kind === "p" ? part : element("span", { class: kind }, part);
  });
  return element("code", {}, spans);
}

/**
 * Why the page has no code for a place.
 * @param {Place} place
 */
export function absence(place) {
  const { path, listing } = files[place.file];
  if (path === null) return "The source was not found.";
  if (!listing?.isWhole) return "The code was left out to keep this page small.";
  return "The source has no such line: the code is inlined, or the file has changed.";
}

/**
 * One line without its indentation, if the page has it.
 * @param {Place} place
 */
export function codeAt(place) {
  const line = files[place.file].code.get(place.number);
  return line && coloured(line, indentOf(line));
}

/** @param {NonNullable<RankedLine["values"]>} values */
function valuesBeside({ test, named }) {
  return element("span", { class: "values", title: `In one run of this line in ${test}` }, named.join(", "));
}

/**
 * @param {number} file
 * @param {CodeLine} line
 * @param {Route} route
 */
export function codeRow(file, line, route, skipped = 0) {
  const [number] = line;
  const ranked = files[file].ranked.get(number);
  const title = ranked && `Rank ${ranked.rank}${report.showsScores ? `, score ${ranked.score.toFixed(3)}` : ""}`;
  // The Tab key would otherwise stop at each of a file's lines.
  const link = { href: addressOf({ file, number }, route), tabindex: ranked && ranked.rank <= 20 ? undefined : "-1" };
  const code = coloured(line, skipped);
  const text = element("div", { class: "text" }, code, ranked?.values && valuesBeside(ranked.values));
  // A line that wraps goes on to the right of its start. Whole tab stops keep tabs in place.
  const indent = line[1].slice(skipped, indentOf(line)).replaceAll("\t", "    ").length;
  text.style.setProperty("--hang", `${Math.min(4 * Math.ceil(indent / 4) + 4, 20)}ch`);
  if (ranked?.isChanged) code.append(tag("changed"));
  return element(
    "div",
    { class: ranked ? `row ${heat(ranked)}` : "row", "data-line": String(number) },
    element("span", { class: "gutter", title }, ranked && rankBadge(ranked)),
    element("a", link, String(number)),
    text,
  );
}

/**
 * A line among its neighbours.
 * @param {Place} place
 * @param {number} context lines on each side
 */
export function snippet(place, context) {
  const { code } = files[place.file];
  if (!code.has(place.number)) return element("p", { class: "absent" }, absence(place));
  const numbers = Array.from({ length: 2 * context + 1 }, (_, index) => place.number - context + index);
  const shown = numbers.map((number) => code.get(number)).filter((line) => line !== undefined);
  const indent = Math.min(...shown.filter(([, text]) => text.trim() !== "").map(indentOf));
  const rows = shown.map((line) => codeRow(place.file, line, currentRoute(), indent));
  rows[shown.findIndex(([number]) => number === place.number)].classList.add("focus");
  return element("div", { class: "code snippet" }, rows);
}
