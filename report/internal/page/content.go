package page

// A Page is all that the report says, already put into words.
type Page struct {
	Verdict, Subject, Outcome string
	// Status is fails, open or clean.
	Status string
	Facts  []Fact
	// Alerts are the tables that must be read before the picture, and Tables those that follow the findings.
	Alerts, Tables []Table
	Groups         []Group
	Diffs          []Diff
	// Sign is the command that signs off what is open, or "".
	Sign string
	Data Data
}

// A Fact says what was compared, or how.
type Fact struct{ Name, Value, Code string }

// A Group is the findings of one kind that hold in the same configurations.
type Group struct {
	Title, Extent string
	// When is an index into Data.Conditions, as all conditions here are.
	When     int
	Findings []Finding
}

// A Finding is a row of a group.
type Finding struct {
	Element       int
	Place, Reason string
	// Path and Diff belong to the cause that Reason gives. Diff is numbered from 1.
	Path string
	Diff int
	// Standing says how far it is signed off.
	Standing string
}

// A Table is a section of plain rows.
type Table struct {
	ID, Title, Intro string
	Columns          []string
	Rows             []Row
}

// A Row is shown under a choice of features if When can hold there.
type Row struct {
	When  int
	Cells []string
}

// A Diff shows what changed in the element at the start of a cause's path.
type Diff struct {
	Number    int
	ID, Place string
	Lines     []string
}
