package lsp

import "apsrepl/lang/front"

// symbols gives the outline of a document.
func (s *server) symbols(params documentParams) ([]symbol, error) {
	d, err := s.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	text := s.check(d)
	tree := text.nest(text.Symbols())
	if s.nestsSymbols {
		return tree, nil
	}
	return text.flatten([]symbol{}, tree, ""), nil
}

// nest puts each declaration under the one that holds it. They come in the order of the text.
func (t *checkedText) nest(declared []front.Symbol) []symbol {
	tree := []symbol{}
	for len(declared) > 0 {
		outer := declared[0]
		end := 1
		for end < len(declared) && declared[end].Whole.End <= outer.Whole.End {
			end++
		}
		tree = append(tree, symbol{
			Name:           outer.Text,
			Kind:           kindOf(outer.Kind).symbol,
			Detail:         outer.TypeText(),
			Range:          new(t.places.Range(outer.Whole)),
			SelectionRange: new(t.places.Range(outer.Declaration)),
			Children:       t.nest(declared[1:end]),
		})
		declared = declared[end:]
	}
	return tree
}

// flatten adds to a list all the symbols of a tree, which is in the one named container.
func (t *checkedText) flatten(list, tree []symbol, container string) []symbol {
	for _, nested := range tree {
		whole := &location{URI: t.uri, Range: *nested.Range}
		list = append(list, symbol{Name: nested.Name, Kind: nested.Kind, Location: whole, ContainerName: container})
		list = t.flatten(list, nested.Children, nested.Name)
	}
	return list
}
