// Builds elements. Strings become text nodes, and the page's policy forbids parsing any as HTML.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | undefined>} attributes
 * @param {Child[]} children
 */
export function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) node.setAttribute(name, value);
  }
  appendTo(node, children);
  return node;
}

/**
 * @param {Element} parent
 * @param {Child} children
 */
export function replaceContent(parent, children) {
  parent.replaceChildren();
  appendTo(parent, children);
}

/**
 * @param {Element} parent
 * @param {Child} child
 */
function appendTo(parent, child) {
  if (Array.isArray(child)) child.forEach((each) => appendTo(parent, each));
  else if (child) parent.append(child);
}

/**
 * @param {Record<string, string>} attributes
 * @param {string} label
 * @param {() => void} action
 */
export function button(attributes, label, action) {
  const node = element("button", { type: "button", ...attributes }, label);
  node.addEventListener("click", action);
  return node;
}
