# gsnia's own safety case. Goals trace to the code that they are about, solutions to theorems and tests.
G1:
  text: gsnia calls a case element reusable only if no change reaches it
  inContextOf: [C1, A1, A2]
  supportedBy: [S1]

C1:
  text: '"Reaches" is defined by the single-product algorithm'
  traces: ["file:../proof/Single.v", "file:../proof/Product.v"]

A1:
  text: The user's traces and dependencies are complete

A2:
  text: Git, Go and the kernel of Coq are right

S1:
  text: Argue over each step from the repository to the verdict
  supportedBy: [G2, G3, G4, G5, G6]

G2:
  text: The two revisions are read as Git has them
  supportedBy: [Sn1, Sn2]
  traces: ["file:../gitdelta/*.go"]

Sn1:
  text: Test over the layouts of a repository
  traces: ["file:../gitdelta/layouts_test.go#TestEveryLayoutGivesTheSameTrees"]

Sn2:
  text: Test that a missing object is no absent file
  traces: ["file:../gitdelta/compare_test.go#TestObjectThatCannotBeHadIsNotAnAbsentFile"]

G3:
  text: Each edit that means something is in the models
  supportedBy: [Sn3, Sn4]
  traces: ["file:../modelio"]

Sn3:
  text: Tables of edits that must show, and of mistakes that must be named
  traces:
    - file:../modelio/delta_test.go#TestEditsShowInTheDelta
    - file:../modelio/problems_test.go#TestMistakesAreNamedWithPlaceAndRemedy

Sn4:
  text: Mutation tests on real models
  traces: ["file:../modelio/internal/mutationtest"]

G4:
  text: In each configuration, the lifted result is that of the single product
  supportedBy: [G7, G8]

G7:
  text: The lifted algorithm is correct
  supportedBy: [Sn5, Sn6, Sn7]

Sn5:
  text: Proofs of the delta and of the slicers
  traces: ["file:../proof/Delta.v#delta-correct", "file:../proof/Slicers.v#slicers-correct"]

Sn6:
  text: Proofs of the main theorem, with and without focusing
  traces: ["file:../proof/Correct.v#assess-correct", "file:../proof/Focus.v#focus-correct"]

Sn7:
  text: Proof that a reusable element traces to nothing that depends on a change
  traces: ["file:../proof/Correct.v#reuse-is-safe"]

G8:
  text: The Go code computes the proved algorithm
  supportedBy: [Sn8, Sn9]
  traces:
    - file:../impact/assess.go#Assess
    - file:../impact/delta.go#diff
    - file:../impact/result.go#annotate
    - file:../impact/slicers.go
    - file:../internal/lifted

Sn8:
  text: Comparison with the program extracted from the proof
  traces: ["file:../proof/tie/tie_test.go#TestAssessEqualsTheProvedAlgorithmInEveryConfiguration"]

Sn9:
  text: Comparison with the single-product algorithm in Go
  traces: ["file:../impact/assess_test.go#TestLiftedEqualsSingleProductInEveryConfiguration"]

G5:
  text: Conditions are exact, or too wide and marked so
  supportedBy: [Sn10, Sn11, Sn12]
  traces: ["file:../impact/presence"]

Sn10:
  text: Comparison with truth tables
  traces:
    - file:../impact/presence/cond_test.go#TestFormulasConditionsAndTheirTextsAgreeWithTruthTables
    - file:../impact/presence/configurations_test.go#TestAnswersAgreeWithEnumeration

Sn11:
  text: Comparison of the solver with picosat
  traces: ["file:../impact/presence/internal/sat/picosat_test.go"]

Sn12:
  text: Tests past each budget
  traces:
    - file:../impact/assess_test.go#TestPastTheBudgetFindingsOnlyGrow
    - file:../impact/presence/budget_test.go#TestQuestionsPastTheSolversBudgetErrOnTheSafeSide

G6:
  text: An open finding fails the check, whatever the change or the forge does
  supportedBy: [Sn13, Sn14]
  traces: ["file:../internal/signoff", "file:../report/standing.go", "file:../report/github"]

Sn13:
  text: Tests of sign-offs, and of a change to the gate's own settings
  traces:
    - file:../internal/cli/testdata/signoff*.txtar
    - file:../modelio/delta_test.go#TestChangeCannotWeakenItsOwnGate

Sn14:
  text: Tests against a stand-in for GitHub
  traces: ["file:../internal/cli/github_test.go#TestStatusIsThatOfCheckWithoutAComment"]
