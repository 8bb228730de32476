// What gsnia wrote into the page. data.go explains the fields.

/**
 * @typedef {{text: string, literal: number}} Condition
 * @typedef {Condition & {place: string}} Rule
 * @typedef {{name: string, literal: number, removed?: boolean}} Feature
 * @typedef {{name: string, when: number, open?: number, extent?: string, caption?: string}} Mark
 * @typedef {{reason: string, when: number, steps?: string[], diff: number}} Cause
 * @typedef {{to: number, kind: "support" | "context" | "challenge", when: number}} Link
 *
 * @typedef {object} CaseElement
 * @property {string} id
 * @property {string} type
 * @property {string} text
 * @property {string} place
 * @property {number} when
 * @property {Mark[]} marks
 * @property {Link[]} [links]
 * @property {string[]} [traces]
 * @property {Cause[]} [causes]
 * @property {boolean} [moreCauses]
 * @property {string[]} [signoffs]
 *
 * @typedef {object} Data
 * @property {CaseElement[]} elements
 * @property {Condition[]} conditions
 * @property {number} wires
 * @property {number[]} gates
 * @property {Rule[]} rules
 * @property {Feature[]} features
 * @property {number} relevant
 * @property {{name: string, selected: number[]}[]} products
 * @property {string} explain
 */

/** @type {Data} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

export const always = 0;
export const never = 1;
