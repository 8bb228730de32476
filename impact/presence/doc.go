// Package presence reasons about sets of product configurations without
// enumerating them.
//
// A [Formula] is a condition as it was written. A [Space] compiles formulas to
// values of [Cond], decision diagrams that the lifted analysis combines and
// compares. A [FeatureModel] is too large for a diagram, so it stays a set of
// clauses: [Valid] turns two revisions of it into [Configurations], which says
// whether a condition is possible, shortens it, counts it and gives examples.
//
// All budgets are in steps and nodes, never in time, so equal inputs give equal results.
package presence
