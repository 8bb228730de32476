// A small clause-learning SAT solver. A literal is twice its variable, plus one if it is negated.

// Past this many conflicts in one query, the solver gives up.
const mostConflicts = 20000;

export class Solver {
  /** @param {number} variables */
  constructor(variables) {
    /** By literal: 1 where it is true. */
    this.holds = new Uint8Array(2 * variables);
    /** The same, for the last solution. */
    this.model = new Uint8Array(2 * variables);
    this.levels = new Int32Array(variables);
    /** @type {(number[] | undefined)[]} */
    this.reasons = new Array(variables).fill(undefined);
    /** @type {number[][][]} By literal: the clauses that have it first or second. */
    this.watches = Array.from({ length: 2 * variables }, () => []);
    /** @type {number[]} */
    this.trail = [];
    /** @type {number[]} Where each level starts on the trail. */
    this.starts = [];
    this.propagated = 0;
    /** @type {number[]} The literals of recent conflicts, which are decided first. */
    this.urgent = [];
    this.cursor = 0;
    this.random = 1;
    this.contradictory = false;
    /** @type {number[]} Assumptions that made the last query fail. */
    this.core = [];
  }

  /** @param {number[]} literals of different variables */
  add(...literals) {
    if (literals.some((literal) => this.holds[literal])) {
      return;
    }
    const clause = literals.filter((literal) => !this.holds[literal ^ 1]);
    if (clause.length === 0) {
      this.contradictory = true;
    } else if (clause.length === 1) {
      this.assign(clause[0]);
    } else {
      this.watch(clause);
    }
  }

  /**
   * @param {number[]} assumptions
   * @returns {boolean | undefined} whether they can all hold; undefined if that is too hard to tell
   */
  solve(assumptions) {
    this.core = [];
    const answer = this.search(assumptions);
    if (answer) {
      this.model.set(this.holds);
    }
    this.backtrack(0);
    return answer;
  }

  /** @param {number[]} assumptions */
  search(assumptions) {
    for (let conflicts = 0; !this.contradictory; ) {
      const conflict = this.propagate();
      if (conflict) {
        this.learn(conflict);
        if (++conflicts > mostConflicts) {
          return undefined;
        }
        continue;
      }
      const literal = assumptions[this.starts.length] ?? this.pick();
      if (literal === undefined) {
        return true;
      }
      if (this.holds[literal ^ 1]) {
        this.blame(literal);
        return false;
      }
      this.starts.push(this.trail.length);
      if (!this.holds[literal]) {
        this.assign(literal);
      }
    }
    return false;
  }

  /** Values are random, though the same in each run, so that one solution answers many later queries. */
  pick() {
    const free = (/** @type {number} */ literal) => !this.holds[literal] && !this.holds[literal ^ 1];
    for (let literal; (literal = this.urgent.pop()) !== undefined; ) {
      if (free(literal)) {
        return literal;
      }
    }
    for (; this.cursor < this.holds.length; this.cursor += 2) {
      if (free(this.cursor)) {
        this.random = (this.random * 48271) % 0x7fffffff;
        return this.cursor + ((this.random >> 8) & 1);
      }
    }
    return undefined;
  }

  /** @param {number[]} clause */
  watch(clause) {
    this.watches[clause[0]].push(clause);
    this.watches[clause[1]].push(clause);
  }

  /** @param {number} literal @param {number[]} [reason] */
  assign(literal, reason) {
    this.holds[literal] = 1;
    this.levels[literal >> 1] = this.starts.length;
    this.reasons[literal >> 1] = reason;
    this.trail.push(literal);
  }

  /** @returns {number[] | undefined} a clause that has become false */
  propagate() {
    const holds = this.holds;
    while (this.propagated < this.trail.length) {
      const lost = this.trail[this.propagated++] ^ 1;
      const watching = this.watches[lost];
      for (let i = watching.length - 1; i >= 0; i--) {
        const clause = watching[i];
        const other = clause[0] ^ clause[1] ^ lost;
        if (holds[other]) {
          continue;
        }
        let spare = 2;
        while (spare < clause.length && holds[clause[spare] ^ 1]) {
          spare++;
        }
        if (spare < clause.length) {
          clause[0] = other;
          clause[1] = clause[spare];
          clause[spare] = lost;
          this.watches[clause[1]].push(clause);
          watching[i] = watching[watching.length - 1];
          watching.pop();
        } else if (holds[other ^ 1]) {
          return clause;
        } else {
          this.assign(other, clause);
        }
      }
    }
    return undefined;
  }

  /** Learns the clause at the conflict's first unique implication point. @param {number[]} conflict */
  learn(conflict) {
    const level = this.starts.length;
    if (level === 0) {
      this.contradictory = true;
      return;
    }
    const seen = new Set();
    const earlier = [];
    let position = this.trail.length;
    for (let clause = conflict, pending = 0; ; ) {
      for (const literal of clause) {
        const variable = literal >> 1;
        if (this.levels[variable] > 0 && !seen.has(variable)) {
          seen.add(variable);
          this.urgent.push(literal ^ 1);
          if (this.levels[variable] === level) {
            pending++;
          } else {
            earlier.push(literal);
          }
        }
      }
      do {
        position--;
      } while (!seen.has(this.trail[position] >> 1));
      if (--pending === 0) {
        break;
      }
      clause = this.reasons[this.trail[position] >> 1] ?? [];
    }
    const learnt = [this.trail[position] ^ 1, ...earlier.sort((a, b) => this.levels[b >> 1] - this.levels[a >> 1])];
    this.backtrack(earlier.length > 0 ? this.levels[earlier[0] >> 1] : 0);
    if (earlier.length > 0) {
      this.watch(learnt);
    }
    this.assign(learnt[0], learnt);
  }

  /** Finds the assumptions that rule another out. @param {number} failed */
  blame(failed) {
    const seen = new Set([failed >> 1]);
    this.core = [failed];
    for (let i = this.trail.length - 1; i >= (this.starts[0] ?? Infinity); i--) {
      if (seen.has(this.trail[i] >> 1)) {
        const reason = this.reasons[this.trail[i] >> 1];
        reason?.forEach((literal) => seen.add(literal >> 1));
        if (!reason) {
          this.core.push(this.trail[i]);
        }
      }
    }
  }

  /** @param {number} level */
  backtrack(level) {
    if (level < this.starts.length) {
      for (const literal of this.trail.splice(this.starts[level])) {
        this.holds[literal] = 0;
        this.cursor = Math.min(this.cursor, literal & ~1);
      }
      this.starts.length = level;
      this.propagated = this.trail.length;
    }
  }
}
