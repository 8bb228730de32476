// What the panel beside the diagram says of an element.

import { always, data, never } from "./data.js";
import { byId, linkButton, make, pill } from "./dom.js";

/** @import { Choice } from "./choice.js" */
/** @import { Cause, Mark } from "./data.js" */

const relationTitles = { support: "Supported by", context: "In context of", challenge: "Challenged by" };

/** @param {number} when */
function where(when) {
  return when === always ? ["in all configurations"] : ["in ", make("code", {}, data.conditions[when].text)];
}

/** @param {string} title @param {Node[]} items @param {string} [className] */
function part(title, items, className = "") {
  const list = make("ul", { className });
  items.forEach((entry) => list.append(entry));
  return items.length > 0 ? [make("h4", {}, title), list] : [];
}

/** An item that says so if it holds only outside the choice. @param {boolean} applies @param {...(Node | string)} content */
function item(applies, ...content) {
  return make("li", { className: applies ? "" : "faint" }, applies ? "" : make("small", {}, "Not with this choice:"), ...content);
}

/** @param {Mark} mark @param {Choice} choice */
function markItem(mark, choice) {
  const open = mark.open ?? always;
  const standing = open === never ? [" ", pill("signed", "✓ signed off")] : [make("small", {}, "still open ", ...where(open))];
  const signable = open !== always && ["revise", "removed", "recheck"].includes(mark.name);
  return item(choice.allows(mark.when), pill(mark.name), " ", ...where(mark.when), ...(signable ? standing : []), make("small", {}, mark.extent ?? ""));
}

/** @param {Cause} cause @param {Choice} choice */
function causeItem(cause, choice) {
  const diff = make("figure", { className: "diff" }, ...Array.from(byId(`diff-${cause.diff}`).children, (child) => child.cloneNode(true)));
  const path = make("ol", { ariaLabel: "Path" }, ...(cause.steps ?? []).map((step) => make("li", {}, step)));
  return item(choice.allows(cause.when), make("b", {}, cause.reason), " ", ...where(cause.when), path, diff);
}

/** @param {number[]} indexes @param {(index: number) => void} select */
function links(indexes, select) {
  return indexes.map((index) => make("li", {}, linkButton(data.elements[index].id, () => select(index))));
}

/** @param {number} index @param {Choice} choice @param {(index: number) => void} select */
export function describeElement(index, choice, select) {
  const element = data.elements[index];
  const parents = data.elements.flatMap((other, i) => (other.links?.some((link) => link.to === index) ? [i] : []));
  const below = (/** @type {string} */ kind) => (element.links ?? []).filter((link) => link.kind === kind).map((link) => link.to);
  const texts = (/** @type {string[]} */ lines = []) => lines.map((line) => make("li", {}, line));
  const explain = make("code", {}, `gsnia explain ${/^[\w.:/-]+$/.test(element.id) ? element.id : "ID"} ${data.explain}`);
  return [
    make("h3", {}, element.id),
    make("small", {}, `${element.type}, ${element.place}`),
    make("p", { className: "statement" }, element.text),
    make("p", {}, ...(element.when === never || element.marks.length === 0 ? ["In no valid configuration"] : ["Present ", ...where(element.when)])),
    ...part("Assessment", element.marks.map((mark) => markItem(mark, choice))),
    ...part("Sign-offs", texts(element.signoffs)),
    ...part("Causes", (element.causes ?? []).map((cause) => causeItem(cause, choice))),
    ...(element.moreCauses ? [make("p", {}, "There are more causes. ", explain, " lists them all.")] : []),
    ...part("Above it", links(parents, select), "inline"),
    ...Object.entries(relationTitles).flatMap(([kind, title]) => part(title, links(below(kind), select), "inline")),
    ...part("Traces to", texts(element.traces)),
  ];
}

/** @param {number[]} indexes @param {(index: number) => void} select */
export function describeFolded(indexes, select) {
  const items = links(indexes, select);
  items.forEach((entry, i) => entry.append(make("small", {}, data.elements[indexes[i]].text)));
  return [
    make("h3", {}, "Unaffected"),
    make("p", {}, "Neither these nor anything below them has a finding, in any configuration."),
    ...part("Folded here", items),
  ];
}
