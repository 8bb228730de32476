import { data } from "./data.js";
import { all, byId, count, linkButton, make } from "./dom.js";

const matchesShown = 40;

/** Searches every element, drawn or folded. @param {(index: number) => void} select */
export function startSearch(select) {
  const input = byId("search", HTMLInputElement);
  /** @type {number[]} */
  let found = [];
  input.oninput = () => {
    const query = input.value.trim().toLowerCase();
    const exact = (/** @type {number} */ index) => Number(data.elements[index].id.toLowerCase() === query);
    found = data.elements.flatMap((element, i) => (query && `${element.id} ${element.text}`.toLowerCase().includes(query) ? [i] : []));
    found.sort((a, b) => exact(b) - exact(a));

    const matching = new Set(found);
    all(".shape[data-element]").forEach((shape) => shape.classList.toggle("match", matching.has(Number(shape.dataset.element))));
    const total = make("span", { role: "status" }, `${count(found.length, "element")} found${found.length > matchesShown ? `; the first ${matchesShown}` : ""}`);
    const buttons = found.slice(0, matchesShown).map((index) => linkButton(data.elements[index].id, () => select(index)));
    byId("matches").replaceChildren(...(query ? [total, ...buttons] : []));
  };
  input.onkeydown = (event) => {
    if (event.key === "Enter" && found.length > 0) {
      event.preventDefault();
      select(found[0]);
    }
  };
}
