// The view by failing test.

import { lines, report } from "#page/data.js";
import { element } from "#page/dom.js";
import { breakable, cutNote, pagedList, placeLink, rootCause, tag } from "#page/parts.js";
import { lineRow, listHeading } from "#page/rankings.js";
import { matcher } from "#page/route.js";

/** @param {Route} route */
export function testsView({ search }) {
  const { failures, totals } = report;
  const matches = matcher(search);
  const shown = failures.filter((failure) => matches(`${failure.test} ${failure.exception} ${failure.message}`));
  return [
    listHeading(shown.length, failures.length, "failing test", "Each with the most suspicious lines that it ran."),
    pagedList("failures", shown, failureCard),
    cutNote(failures.length, totals.failed, "failing test"),
  ];
}

/** @param {Failure} failure */
function failureCard(failure) {
  const suspects = failure.ranks.map((rank) => lines[rank - 1]).filter(Boolean);
  const rows = suspects.map((line) => element("li", {}, lineRow(line)));
  const exception = failure.exception + (failure.exception && failure.message ? ": " : "");
  return element(
    "article",
    { class: "card failure" },
    element(
      "header",
      {},
      element("h2", { title: failure.test }, breakable(failure.shortName)),
      failure.cause !== null && tag(`cause ${failure.cause}`),
      report.totals.traced > 0 && !failure.reproduced && tag("not reproduced in a traced rerun"),
      failure.place && placeLink(failure.place, { class: "failed-at" }),
    ),
    element("pre", { tabindex: "0" }, element("span", { class: "quiet" }, exception), failure.message),
    rootCause(failure),
    rows.length > 0 && element("ol", { class: "rows" }, rows),
  );
}
