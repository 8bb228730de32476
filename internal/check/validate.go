package check

import (
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/lint"
	"github.com/gsnia/gsnia/modelio"
)

// A Validation is the size and the problems of one revision. Its JSON form is stable.
type Validation struct {
	Version  int `json:"version"`
	Features int `json:"features"`
	// Configurations is empty if the count is past the budget.
	Configurations string         `json:"configurations,omitempty"`
	System         int            `json:"system"`
	Case           int            `json:"case"`
	Problems       model.Problems `json:"problems"`
}

// Validate checks every product of head at once.
func Validate(models *modelio.Models) Validation {
	head, space := models.Head, presence.NewSpace()
	valid := presence.Valid(space, &head.Features, &head.Features)
	v := Validation{
		Version: 1, Features: len(head.Features.Features), System: len(head.System), Case: len(head.Case),
		Problems: placed(models, append(lint.All(space, valid, head), models.Problems...)),
	}
	if count, ok := valid.Count(presence.Always()); ok {
		v.Configurations = count.String()
	}
	return v
}
