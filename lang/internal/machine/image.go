package machine

import "iter"

// An Image is what the first cells of a block held at some moment.
type Image struct{ page }

// ImageOf copies up to limit cells.
func ImageOf(block Block, limit int) Image {
	if vector, ok := block.(*Vector); ok {
		return Image{vector.copyOf(0, limit)}
	}
	return Image{block.save(0)}
}

// Differences yields the cells in which block, which is at the same address, differs from the image.
func (im Image) Differences(block Block) iter.Seq[Write] {
	return func(yield func(Write) bool) { im.compare(block, yield) }
}

func (p *page) compare(block Block, yield func(Write) bool) (more bool) {
	vector, _ := block.(*Vector)
	packed := vector != nil && vector.cells == nil
	for k := range len(p.words) + len(p.cells) {
		var old Value
		switch i := p.from + k; {
		case p.cells != nil:
			old = p.cells[k]
		case packed && p.words[k] == vector.words[i]:
			continue
		default:
			old = unpack(p.words[k])
		}
		if now := block.At(p.from + k); !Alike(old, now) && !yield(Write{block, p.from + k, old, now}) {
			return false
		}
	}
	return true
}
