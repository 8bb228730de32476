// Ties the parts of the page together. gsnia adds the call of start.

import { Canvas } from "./canvas.js";
import { Choice } from "./choice.js";
import { describeElement, describeFolded } from "./details.js";
import { all, byId, linkButton, make } from "./dom.js";
import { FeaturePanel } from "./features.js";
import { showChoice } from "./marks.js";
import { startSearch } from "./search.js";

class Report {
  constructor() {
    this.details = byId("details");
    /** @type {(() => Node[]) | undefined} */
    this.describe = undefined;
    /** @type {Element | null} Where the focus was before the details took it. */
    this.opener = null;
    this.panel = new FeaturePanel((choice) => {
      showChoice(choice);
      this.fill();
    });
    this.canvas = new Canvas();
  }

  /** @param {number} index */
  select(index) {
    this.open(() => describeElement(index, this.panel.choice, (other) => this.select(other)));
    all(`.shape[data-element="${index}"]`).forEach((shape) => shape.classList.add("selected"));
    if (!this.canvas.reveal(index)) {
      this.details.append(make("p", { className: "faint" }, "It is unaffected, so the diagram folds it away."));
    }
  }

  /** @param {HTMLElement | SVGElement} shape */
  activate(shape) {
    const { element, folded } = shape.dataset;
    if (folded) {
      this.open(() => describeFolded(folded.trim().split(" ").map(Number), (index) => this.select(index)));
    } else {
      this.select(Number(element));
    }
  }

  /** @param {() => Node[]} describe */
  open(describe) {
    if (!this.details.contains(document.activeElement)) {
      this.opener = document.activeElement;
    }
    this.deselect();
    this.describe = describe;
    this.fill();
    this.details.hidden = false;
    this.details.scrollTop = 0;
    this.details.focus({ preventScroll: true });
    this.details.scrollIntoView({ block: "nearest" });
  }

  fill() {
    if (this.describe) {
      this.details.replaceChildren(make("button", { type: "button", className: "close", onclick: () => this.close() }, "Close"), ...this.describe());
    }
  }

  deselect() {
    all(".selected").forEach((shape) => shape.classList.remove("selected"));
  }

  close() {
    if (this.describe) {
      this.deselect();
      this.describe = undefined;
      this.details.hidden = true;
      const visible = this.opener instanceof HTMLElement || this.opener instanceof SVGElement ? this.opener : undefined;
      (visible?.getClientRects().length ? visible : this.canvas.node).focus();
    }
  }
}

export function start() {
  document.body.classList.add("live");
  const report = new Report();
  showChoice(report.panel.choice);
  startSearch((index) => report.select(index));

  for (const shape of all(".shape[data-element], .shape[data-folded]")) {
    shape.setAttribute("role", "button");
    shape.tabIndex = 0;
    shape.onclick = () => report.activate(shape);
    shape.onkeydown = (event) => {
      if (event.key === "Enter" || event.key === " ") {
        event.preventDefault();
        report.activate(shape);
      }
    };
  }
  for (const row of all("tr[data-element]")) {
    const [id] = all("th span", row);
    id.replaceWith(linkButton(id.textContent ?? "", () => report.select(Number(row.dataset.element))));
  }
  addEventListener("keydown", (event) => event.key === "Escape" && report.close());
  // Paper has no feature panel, so it always gets every configuration.
  addEventListener("beforeprint", () => showChoice(new Choice([])));
  addEventListener("afterprint", () => showChoice(report.panel.choice));
}
