// Makes the diagram and the lists follow a choice of features.

import { data } from "./data.js";
import { all, byId, count } from "./dom.js";

/** @import { Choice } from "./choice.js" */

/** @param {Choice} choice */
export function showChoice(choice) {
  const marks = data.elements.map((element) => choice.markOf(element));
  for (const shape of all(".shape[data-element]")) {
    const index = Number(shape.dataset.element);
    const [element, mark] = [data.elements[index], marks[index]];
    const [name, signed] = [mark?.name ?? "absent", choice.isSigned(element)];
    if (shape.dataset.mark !== name) {
      shape.dataset.mark = name;
      all(".mark", shape).forEach((text) => (text.textContent = name));
      all(".caption", shape).forEach((text) => (text.textContent = mark?.caption ?? ""));
    }
    shape.classList.toggle("signed", signed);
    shape.setAttribute("aria-label", `${element.type} ${element.id}, ${name}${signed ? ", signed off" : ""}: ${element.text}`);
  }
  for (const arrow of all(".arrow")) {
    const [from, to, when] = (arrow.dataset.link ?? "").split(" ").map(Number);
    const absent = (/** @type {number} */ end) => end >= 0 && !marks[end];
    arrow.classList.toggle("absent", absent(from) || absent(to) || !choice.allows(when));
  }
  for (const node of all("[data-when]")) {
    node.classList.toggle("outside", !choice.allows(Number(node.dataset.when)));
  }
  const leftOut = all(".group.outside tbody tr").length;
  byId("left-out").hidden = leftOut === 0;
  byId("left-out").textContent = `Not shown: ${count(leftOut, "finding")} in other configurations.`;
}
