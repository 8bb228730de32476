// Helpers for the document. Text only ever goes in as text.

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [type]
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof (type ?? HTMLElement))) {
    throw new Error(`the page lacks #${id}`);
  }
  return /** @type {T} */ (found);
}

/**
 * @param {string} selector
 * @param {ParentNode} [within]
 * @returns {(HTMLElement | SVGElement)[]}
 */
export function all(selector, within = document) {
  return Array.from(within.querySelectorAll(selector), (node) => /** @type {HTMLElement | SVGElement} */ (node));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties, ...children) {
  const node = document.createElement(tag);
  Object.assign(node, properties);
  node.append(...children);
  return node;
}

/** @param {string} mark @param {string} [text] */
export function pill(mark, text = mark) {
  const node = make("span", { className: "pill" }, text);
  node.dataset.mark = mark;
  return node;
}

/** @param {string} text @param {() => void} onclick */
export function linkButton(text, onclick) {
  return make("button", { type: "button", className: "link", onclick }, text);
}

/** @param {number} n @param {string} noun */
export function count(n, noun) {
  return `${n} ${noun}${n === 1 ? "" : "s"}`;
}
