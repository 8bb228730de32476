import { always, data, never } from "./data.js";
import { Solver } from "./solver.js";

/** @import { CaseElement, Mark } from "./data.js" */

// A larger conflict is not worth a query for each of its rules.
const largestShrunkConflict = 30;

/** @param {number[]} facts literals that must hold */
function solverOf(facts) {
  const solver = new Solver(data.wires);
  solver.add(0);
  facts.forEach((literal) => solver.add(literal));
  for (let i = 0; i < data.gates.length; i += 3) {
    const [gate, a, b] = [data.gates[i], data.gates[i + 1], data.gates[i + 2]];
    solver.add(gate ^ 1, a);
    solver.add(gate ^ 1, b);
    solver.add(gate, a ^ 1, b ^ 1);
  }
  return solver;
}

/** @param {Mark} mark */
export function isFinding(mark) {
  return mark.name !== "at risk" && mark.name !== "reuse";
}

/** A Choice is the valid configurations in which some features are on and some are off. */
export class Choice {
  /** @param {number[]} literals */
  constructor(literals) {
    this.literals = literals;
    /** Whether some question was too hard, and was answered with yes. */
    this.unsure = false;
    /** By literal. */
    this.possible = new Uint8Array(2 * data.wires);
    this.impossible = new Set();
    // Without a solver, all that the report holds is shown.
    this.solver = literals.length > 0 ? solverOf([...literals, ...data.rules.map((rule) => rule.literal)]) : undefined;
    this.forbidden = !this.admits(0);
    if (this.forbidden) {
      this.solver = undefined; // an empty page would look like an all-clear
    }
  }

  /** Whether a literal holds in some of the configurations. @param {number} literal */
  admits(literal) {
    if (!this.solver || this.possible[literal]) {
      return true;
    }
    const answer = this.impossible.has(literal) ? false : this.solver.solve([literal]);
    if (answer === false) {
      this.impossible.add(literal);
    } else if (answer) {
      const model = this.solver.model;
      for (let i = 0; i < model.length; i++) {
        this.possible[i] |= model[i];
      }
    } else {
      this.possible[literal] = 1;
      this.unsure = true;
    }
    return answer !== false;
  }

  /** The same for a condition. @param {number} when */
  allows(when) {
    return when !== never && this.admits(data.conditions[when].literal);
  }

  /** The gravest mark that an element has here; none if it is absent. @param {CaseElement} element */
  markOf(element) {
    return element.marks.find((mark) => this.allows(mark.when));
  }

  /** Whether an element has findings here, and sign-offs cover them all. @param {CaseElement} element */
  isSigned(element) {
    const findings = element.marks.filter((mark) => isFinding(mark) && this.allows(mark.when));
    return findings.length > 0 && !findings.some((mark) => this.allows(mark.open ?? always));
  }

  /** A few rules that together forbid the choice. */
  brokenRules() {
    const solver = solverOf(this.literals);
    solver.solve(data.rules.map((rule) => rule.literal));
    let core = solver.core;
    for (const literal of core.length <= largestShrunkConflict ? core : []) {
      const fewer = core.filter((other) => other !== literal);
      if (solver.solve(fewer) === false) {
        core = fewer;
      }
    }
    const blamed = new Set(core);
    return data.rules.filter((rule) => blamed.delete(rule.literal));
  }
}
