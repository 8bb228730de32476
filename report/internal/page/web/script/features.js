// The panel in which features are turned on and off.

import { Choice, isFinding } from "./choice.js";
import { data } from "./data.js";
import { all, byId, count, make } from "./dom.js";

/** @import { Feature } from "./data.js" */

// Up to so many features are all listed. Of more, only those that matter, and no more than featuresShown.
const fewFeatures = 20;
const featuresShown = 100;
const rulesShown = 10;

export class FeaturePanel {
  /** @param {(choice: Choice) => void} onchange */
  constructor(onchange) {
    this.onchange = onchange;
    /** @type {Map<Feature, boolean>} */
    this.values = new Map();
    /** @type {Map<Feature, HTMLElement>} */
    this.rows = new Map();
    /** @type {Set<Feature>} Those that the reader set, which stay in view. */
    this.touched = new Set();
    this.choice = new Choice([]);
    this.product = byId("product", HTMLSelectElement);
    this.filter = byId("filter", HTMLInputElement);

    byId("choice").hidden = data.features.length === 0;
    byId("product-field").hidden = data.products.length === 0;
    byId("filter-field").hidden = data.features.length <= fewFeatures;
    this.product.append(new Option("Any"), ...data.products.map((product) => new Option(product.name)));
    this.product.onchange = () => this.chooseProduct(this.product.selectedIndex);
    this.filter.oninput = () => this.list();
    byId("reset").onclick = () => this.chooseProduct(0);
    this.list();
    this.summarize();
  }

  /** @param {number} position in the menu, which starts with "Any" */
  chooseProduct(position) {
    this.product.selectedIndex = position;
    this.values.clear();
    this.touched.clear();
    if (position > 0) {
      const selected = new Set(data.products[position - 1].selected);
      data.features.filter((feature) => !feature.removed).forEach((feature) => this.values.set(feature, selected.has(feature.literal)));
    }
    this.apply();
  }

  /** @param {Feature} feature @param {boolean | undefined} value */
  choose(feature, value) {
    this.product.selectedIndex = 0;
    this.touched.add(feature);
    if (value === undefined) {
      this.values.delete(feature);
    } else {
      this.values.set(feature, value);
    }
    this.apply();
  }

  apply() {
    this.choice = new Choice(Array.from(this.values, ([feature, on]) => feature.literal ^ (on ? 0 : 1)));
    this.onchange(this.choice);
    this.showValues();
    this.summarize();
  }

  list() {
    const query = this.filter.value.trim().toLowerCase();
    const wanted = data.features.filter((feature, i) =>
      query ? feature.name.toLowerCase().includes(query) : i < data.relevant || data.features.length <= fewFeatures,
    );
    const shown = new Set([...this.touched, ...wanted.slice(0, featuresShown)]);
    this.rows = new Map(Array.from(shown, (feature) => [feature, this.row(feature)]));
    byId("features").replaceChildren(...this.rows.values());
    byId("more-features").textContent = shown.size < data.features.length ? `${shown.size} of ${data.features.length} features; find the others by name.` : "";
    this.showValues();
  }

  /** @param {Feature} feature */
  row(feature) {
    const options = Object.entries({ on: true, off: false, either: undefined }).map(([value, meaning]) => {
      const input = make("input", { type: "radio", name: `feature-${feature.literal}`, value, onchange: () => this.choose(feature, meaning) });
      return make("label", {}, input, make("span", {}, value));
    });
    const name = make("span", { className: "name" }, feature.name, make("small", {}));
    return make("div", { className: "feature", role: "radiogroup", ariaLabel: feature.name }, name, make("span", { className: "switch" }, ...options));
  }

  showValues() {
    for (const [feature, row] of this.rows) {
      const value = this.values.get(feature);
      row.querySelectorAll("input")[[true, false, undefined].indexOf(value)].checked = true;
      let note = feature.removed ? "removed" : "";
      if (value === undefined && !this.choice.admits(feature.literal)) {
        note = "must be off";
      } else if (value === undefined && !this.choice.admits(feature.literal ^ 1)) {
        note = "must be on";
      }
      all("small", row)[0].textContent = note;
    }
  }

  summarize() {
    const status = byId("status");
    status.classList.toggle("forbidden", this.choice.forbidden);
    if (this.choice.forbidden) {
      const rules = this.choice.brokenRules();
      status.replaceChildren(
        make("b", {}, "This choice is forbidden."),
        make("p", {}, "No valid configuration has it, because of:"),
        make("ul", {}, ...rules.slice(0, rulesShown).map((rule) => make("li", {}, make("code", {}, rule.text), make("small", {}, rule.place)))),
        make("p", {}, rules.length > rulesShown ? `And ${count(rules.length - rulesShown, "more rule")}. ` : "", "The page shows all configurations instead."),
      );
      return;
    }
    const marks = data.elements.map((element) => this.choice.markOf(element));
    const tally = (/** @type {string} */ name) => marks.filter((mark) => mark?.name === name).length;
    const reusable = marks.filter((mark) => mark && !isFinding(mark)).length;
    const removed = tally("removed") > 0 ? `, ${tally("removed")} removed` : "";
    status.replaceChildren(
      make("b", {}, this.values.size > 0 ? "With this choice" : "In all configurations"),
      make("p", {}, `${tally("revise")} to revise, ${tally("recheck")} to recheck, ${reusable} reusable${removed}`),
      this.choice.unsure ? make("p", {}, "Some conditions were too hard to decide, so their findings are shown.") : "",
    );
  }
}
