package xmldoc

import "encoding/xml"

func (p *parser) resolve(name xml.Name) Name {
	if uris := p.spaces[name.Space]; len(uris) > 0 {
		return Name{uris[len(uris)-1], name.Local}
	}
	return Name{name.Space, name.Local}
}

func declaredPrefix(name xml.Name) (prefix string, declares bool) {
	if name.Space == "xmlns" {
		return name.Local, true
	}
	return "", name == xml.Name{Local: "xmlns"}
}

func written(name xml.Name) string {
	if name.Space == "" {
		return name.Local
	}
	return name.Space + ":" + name.Local
}

func repeated(attrs []xml.Attr) (name xml.Name, found bool) {
	seen := map[xml.Name]bool{}
	for _, attr := range attrs {
		if seen[attr.Name] {
			return attr.Name, true
		}
		seen[attr.Name] = true
	}
	return name, false
}
