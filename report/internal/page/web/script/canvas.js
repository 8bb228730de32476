// The window on the diagram: which sheet it shows, at what size, and which part.

import { all, byId } from "./dom.js";

const zoomStep = 1.25;
// A sheet opens no smaller than this, so that its text can be read.
const leastReadableScale = 0.7;

/**
 * A view opens on the first sheet with the worst that is still to be dealt with.
 * @param {Element | undefined} view
 */
function gravestSheet(view) {
  const withOpen = (/** @type {string} */ mark) => `.sheet:has(.shape[data-mark="${mark}"]:not(.signed))`;
  return [withOpen("revise"), withOpen("recheck"), ".sheet"].flatMap((selector) => (view ? all(selector, view) : []))[0];
}

export class Canvas {
  constructor() {
    this.node = byId("canvas");
    this.menu = byId("sheet", HTMLSelectElement);
    this.fold = byId("fold", HTMLInputElement);
    this.sheet = gravestSheet(all(".view")[0]);
    this.scale = 1;

    byId("fold-field").hidden = all(".view").length < 2;
    this.fold.onchange = () => this.show(gravestSheet(all(".view")[this.fold.checked ? 0 : 1]));
    this.menu.onchange = () => this.show(byId(this.menu.value));
    byId("zoom-in").onclick = () => this.zoom(this.scale * zoomStep);
    byId("zoom-out").onclick = () => this.zoom(this.scale / zoomStep);
    byId("zoom-fit").onclick = () => this.zoom(this.fittingScale());
    this.node.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    this.node.addEventListener("pointermove", (event) => this.drag(event));
    this.node.addEventListener("click", (event) => this.follow(event));
    if (this.sheet) {
      this.show(this.sheet);
    }
  }

  get picture() {
    return /** @type {SVGSVGElement} */ (all("svg", this.sheet)[0]);
  }

  /** @param {HTMLElement | SVGElement} sheet */
  show(sheet) {
    const view = sheet.parentElement ?? sheet;
    all(".current", this.node).forEach((node) => node.classList.remove("current"));
    [view, sheet].forEach((node) => node.classList.add("current"));
    this.sheet = sheet;
    this.fold.checked = view === this.node.firstElementChild;
    this.menu.replaceChildren(...all("figcaption span", view).map((title) => new Option(title.textContent ?? "", title.closest("figure")?.id)));
    this.menu.value = sheet.id;
    this.menu.hidden = this.menu.length === 0;
    this.zoom(Math.max(this.fittingScale(), leastReadableScale));
    this.centre(all(".shape", sheet)[0]);
  }

  fittingScale() {
    const { width, height } = this.picture.viewBox.baseVal;
    const caption = this.sheet.querySelector("figcaption")?.offsetHeight ?? 0;
    return Math.min(1.1, (this.node.offsetWidth - 4) / width, (this.node.offsetHeight - caption - 4) / height);
  }

  /** Keeps the middle of the window where it is. @param {number} scale */
  zoom(scale) {
    const { node, picture } = this;
    const x = (node.scrollLeft + node.clientWidth / 2) / node.scrollWidth;
    const y = (node.scrollTop + node.clientHeight / 2) / node.scrollHeight;
    this.scale = Math.min(4, Math.max(0.05, scale));
    picture.style.setProperty("--width", `${Math.floor(picture.viewBox.baseVal.width * this.scale)}px`);
    node.scrollTo(x * node.scrollWidth - node.clientWidth / 2, y * node.scrollHeight - node.clientHeight / 2);
  }

  /** @param {Element} shape */
  centre(shape) {
    const [inner, outer] = [shape.getBoundingClientRect(), this.node.getBoundingClientRect()];
    this.node.scrollBy((inner.left + inner.right - outer.left - outer.right) / 2, (inner.top + inner.bottom - outer.top - outer.bottom) / 2);
  }

  /**
   * Brings an element into view, on this sheet if it is here.
   * @param {number} element
   * @returns {boolean} whether it is drawn anywhere
   */
  reveal(element) {
    const [shape] = [this.sheet, this.sheet?.parentElement, this.node].flatMap((within) => (within ? all(`[data-element="${element}"]`, within) : []));
    const sheet = shape?.closest("figure");
    if (sheet) {
      if (sheet !== this.sheet) {
        this.show(sheet);
      }
      this.centre(shape);
    }
    return Boolean(sheet);
  }

  /** @param {WheelEvent} event */
  wheel(event) {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      this.zoom(this.scale * Math.exp(-event.deltaY / 400));
    }
  }

  /** @param {PointerEvent} event */
  drag(event) {
    if (event.buttons === 1 && event.pointerType === "mouse" && event.target !== this.node) {
      this.node.scrollBy(-event.movementX, -event.movementY);
    }
  }

  /** Follows a link from one sheet to another. @param {MouseEvent} event */
  follow(event) {
    const address = event.target instanceof Element && event.target.closest("a")?.getAttribute("href");
    if (address) {
      event.preventDefault();
      this.show(byId(address.slice(1)));
      this.node.focus();
    }
  }
}
