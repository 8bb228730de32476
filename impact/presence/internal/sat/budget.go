package sat

const (
	spareSteps = 20_000_000
	// Queries on real feature models seldom pass this many conflicts.
	freeConflicts = 100
	// What is left of that once the spare steps are gone, so that hopeless queries fail fast.
	fewConflicts = 10
)

// A Budget is the steps that hard queries may take, all together. Solvers may share one.
// The zero value is a full budget.
type Budget struct{ spent int }

// allows charges the steps that led to a query's latest conflict, and reports whether it may go on.
func (b *Budget) allows(conflicts, steps int) bool {
	if b.spent > spareSteps {
		return conflicts <= fewConflicts
	}
	if conflicts > freeConflicts {
		b.spent += steps
	}
	return true
}

// Share makes s draw on a budget other than its own.
func (s *Solver) Share(b *Budget) { s.budget = b }

// Steps returns the work of all queries so far.
func (s *Solver) Steps() int { return s.visits }

// GaveUp reports whether the last Solve failed only because it passed the budget.
func (s *Solver) GaveUp() bool { return s.gaveUp }
