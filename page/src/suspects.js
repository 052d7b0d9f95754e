// The first view: the failure in a line, what came of undoing edits, then the leading suspects and why.

import { chainDiagram } from "#page/chain.js";
import { snippet } from "#page/code.js";
import { lines, report } from "#page/data.js";
import { element } from "#page/dom.js";
import { editorLinks } from "#page/editors.js";
import { allEdits, clueCard, verdictCard } from "#page/edits.js";
import { fixCard } from "#page/fixes.js";
import { breakable, count, heat, note, placeLink, prose, rankBadge, rootCause, scoreMeter, tag } from "#page/parts.js";
import { addressWith } from "#page/route.js";

export function suspectsView() {
  const gaps = report.totals.gaps;
  return [
    report.message === null ? failureHeading() : outcomeHeading(),
    report.verdicts.map(verdictCard),
    report.notes.map((text) => note(prose(text))),
    report.clueIntroduction && element("p", { class: "preface" }, prose(report.clueIntroduction)),
    cluesAfter(0).map(clueCard),
    report.introduction && element("p", { class: "preface" }, prose(report.introduction)),
    report.leaders.map((leader) => [
      suspectCard(leader),
      fixesAfter(leader).map(fixCard),
      cluesAfter(leader.rank).map(clueCard),
    ]),
    allEdits(),
    element(
      "p",
      { class: "onward" },
      lines.length > 0 && viewLink("lines", `All ${count(report.totals.lines, "ranked line")}`),
      gaps > 0 && viewLink("run", `${count(gaps, "gap")} in the analysis`),
    ),
  ];
}

/**
 * A change for a line that has no card follows the last one.
 * @param {Leader} leader
 */
function fixesAfter({ rank }) {
  return report.fixes.filter((fix) => Math.min(fix.rank, report.leaders.length) === rank);
}

/**
 * A clue that belongs below the last card follows that card.
 * @param {number} rank
 */
function cluesAfter(rank) {
  return report.clues.filter((clue) => Math.min(clue.afterSuspects, report.leaders.length) === rank);
}

/**
 * @param {string} view
 * @param {string} text
 */
function viewLink(view, text) {
  return element("a", { href: addressWith({ view, file: "", line: "" }) }, text);
}

function outcomeHeading() {
  const title = report.status === "no-failures" ? "No test failed" : "No ranking";
  const message = element("p", {}, report.message);
  return element("div", { class: "headline" }, element("h1", {}, title), message, rootCause(report.leadingFailure));
}

function failureHeading() {
  const failure = report.leadingFailure;
  const others = report.totals.failed - 1;
  const name = breakable(failure?.shortName ?? "Tests");
  return element(
    "div",
    { class: "headline" },
    element("h1", {}, failure?.place ? placeLink(failure.place, {}, name) : name, " failed"),
    failure?.summary && element("p", { class: "thrown" }, failure.summary),
    rootCause(failure),
    others > 0 && element("p", { class: "quiet" }, viewLink("tests", count(others, "other test")), " failed too."),
  );
}

/** @param {Leader} leader */
function suspectCard(leader) {
  const line = lines[leader.rank - 1];
  const { leads } = leader;
  const isFirst = leader.rank === 1 && report.showsChain;
  return element(
    "article",
    { class: `card suspect ${heat(line)}` },
    element(
      "header",
      {},
      rankBadge(line),
      element("h2", {}, placeLink(line, {})),
      element("span", { class: "method", title: `${line.method.className}.${line.method.name}` }, line.method.name),
      isFirst && editorLinks(line),
      scoreMeter(line),
    ),
    leads && element("p", { class: "leads" }, tag(`cause ${leads[0]}`), `First suspect for ${leads[1]}`),
    snippet(line, isFirst ? 2 : 0),
    isFirst ? explanation(leader, leader.reasons) : foldedExplanation(leader),
  );
}

/** @param {Leader} leader */
function foldedExplanation(leader) {
  const [first, ...rest] = leader.reasons;
  const gist = first ? prose(first[1]) : "From this line to the failure";
  const details = explanation(leader, rest);
  if (details) return element("details", {}, element("summary", { class: "gist" }, gist), details);
  return first && element("p", { class: "gist" }, gist);
}

/**
 * @param {Leader} leader
 * @param {Leader["reasons"]} reasons
 */
function explanation(leader, reasons) {
  const items = reasons.map(([label, text]) => [element("dt", {}, label), element("dd", {}, prose(text))]);
  const sections = [
    leader.chain.length > 0 && [element("h3", {}, "From this line to the failure"), chainDiagram(leader)],
    reasons.length > 0 && [element("h3", {}, "Evidence"), element("dl", { class: "reasons" }, items)],
  ];
  const shown = sections.filter(Boolean).map((content) => element("section", {}, content));
  return shown.length > 0 && element("div", { class: "why" }, shown);
}
