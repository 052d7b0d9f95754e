// The diagram of the steps from a suspect to the failure. Each value in it opens to show where it came from.

import { codeAt } from "#page/code.js";
import { report } from "#page/data.js";
import { button, element, replaceContent } from "#page/dom.js";
import { breakable, count, placeLink, placeName, prose, tag } from "#page/parts.js";

/**
 * What a line did, with a button for each value that it read.
 * @param {Derivation} step
 * @param {Derivation[]} derivations
 * @param {boolean} isBrief whether to leave out objects, where there are values to show
 * @returns {Child}
 */
function told({ place, text, inputs }, derivations, isBrief) {
  const origin = element("div", { class: "origin", hidden: "" });
  /** @type {HTMLElement | null} */
  let opened = null;
  /** @param {Value} value */
  function valueButton(value) {
    const attributes = { class: "value", "aria-expanded": "false", title: "Where did it come from?" };
    const node = button(attributes, value.text, () => {
      opened?.setAttribute("aria-expanded", "false");
      opened = opened === node ? null : node;
      opened?.setAttribute("aria-expanded", "true");
      origin.hidden = opened === null;
      replaceContent(origin, opened && whence(value, derivations));
    });
    return node;
  }
  const inText = (/** @type {Value} */ value) => text.some((span, index) => index % 2 === 1 && span === value.text);
  const sentence = prose(text).map((part, index) => {
    const value = index % 2 === 1 && inputs.find((input) => input.isKnown && input.text === text[index]);
    return value ? valueButton(value) : part;
  });
  const skipsObjects = isBrief && inputs.some((value) => value.isKnown);
  const others = inputs.filter((value) => (value.isKnown ? !inText(value) : !skipsObjects));
  const where = element("span", { class: "where" }, placeName(place), place.isTest && tag("test"));
  return [
    element(
      "div",
      { class: "what" },
      sentence,
      others.length > 0 && element("span", { class: "reads" }, " read ", others.map(valueButton)),
    ),
    placeLink(place, {}, [codeAt(place), where]),
    origin,
  ];
}

/**
 * @param {Value} value
 * @param {Derivation[]} derivations
 */
function whence({ from }, derivations) {
  if (from !== null && from < derivations.length) return told(derivations[from], derivations, false);
  const text =
    from === null
      ? "No traced line wrote it: it is a default value, or was set outside the trace."
      : "This page goes no further back. The command smartfl.jar why does.";
  return element("p", { class: "quiet" }, text);
}

/** @param {Leader} leader */
export function chainDiagram({ rank, chain, test }) {
  const steps = chain.map((step) => [
    step.omitted > 0 && element("li", { class: "omitted" }, `${count(step.omitted, "step")} not shown`),
    element(
      "li",
      { class: step.place.isTest ? "in-test" : undefined },
      told(step, report.derivations[rank - 1] ?? [], true),
    ),
  ]);
  const end = element("li", { class: "end" }, breakable(test ?? "The test"), " fails");
  return element("ol", { class: "chain" }, steps, end);
}
