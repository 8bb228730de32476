package xmi

import (
	"cmp"
	"crypto/sha256"
	"slices"
	"strconv"
	"strings"
)

// labelOf returns how content names the target of a reference. Unlike an id, it
// tells apart objects of one name or of none, so that no retargeting goes unseen.
func (b *Builder) labelOf(o *Object) string {
	switch {
	case o.label != "":
	case o.ID != "":
		o.label = ordinal(o.ID, o.rank)
	case o.Parent != nil:
		if above := b.labelOf(o.Parent); b.Afford(len(above)) {
			o.label = above + "/" + ordinal(o.Role, o.rank)
		}
	}
	return o.label
}

func ordinal(name string, rank int) string {
	if rank == 0 {
		return name
	}
	return name + "#" + strconv.Itoa(rank+1)
}

// rankAll numbers the objects that share a label by what they hold, not by where they stand.
func (b *Builder) rankAll(roots []*Object, groups [][]*Object) {
	for _, twins := range groups {
		b.rankByContent(twins)
	}
	for _, root := range roots {
		for o := range root.All() {
			if len(o.Children) < 2 {
				continue
			}
			for role, siblings := range byRole(o.Children) {
				if !b.Ordered[role] {
					b.rankByContent(slices.DeleteFunc(siblings, func(o *Object) bool { return o.ID != "" }))
					continue
				}
				for i, sibling := range siblings {
					if sibling.ID == "" {
						sibling.rank = i
					}
				}
			}
		}
	}
}

func (b *Builder) rankByContent(twins []*Object) {
	if len(twins) < 2 {
		return
	}
	order := make([]int, len(twins))
	for i, o := range twins {
		order[i] = i
		b.sortKeyOf(o)
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(strings.Compare(twins[i].sortKey, twins[j].sortKey), i-j) })
	for rank, i := range order {
		twins[i].rank = rank
	}
}

// sortKeyOf starts with what is least likely to be edited, so that ranks seldom change.
func (b *Builder) sortKeyOf(o *Object) string {
	if o.sortKey != "" {
		return o.sortKey
	}
	var facts, below []string
	for _, value := range o.Values {
		facts = append(facts, value.Name+" "+value.Text)
	}
	for _, ref := range o.Refs {
		target := ref.Text
		if ref.To != nil {
			if target = ""; ref.To.element != nil {
				target = ref.To.element.ID
			}
		}
		if b.Afford(len(target)) {
			facts = append(facts, ref.Name+" "+target)
		}
	}
	firstMember := ""
	for _, child := range o.Children {
		if child.ID != "" && (firstMember == "" || child.ID < firstMember) {
			firstMember = child.ID
		}
		below = append(below, b.sortKeyOf(child))
	}
	slices.Sort(facts)
	slices.Sort(below)
	o.sortKey = o.Role + " " + o.Type + "\n" + strings.Join(facts, "\n") + "\n" + firstMember
	if len(below) > 0 {
		digest := sha256.Sum256([]byte(strings.Join(below, "\x00")))
		o.sortKey += "\n" + string(digest[:])
	}
	return o.sortKey
}
