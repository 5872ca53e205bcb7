package machine

import "iter"

// An Image is what the first cells of a block held at some moment.
type Image struct{ page }

// ImageOf copies up to limit cells.
func ImageOf(block Block, limit int) Image {
	if vector, ok := block.(*Vector); ok {
		return Image{page: vector.copyOf(0, limit)}
	}
	return Image{page: block.save(0)}
}

// Differences yields the cells in which block, which is at the same address, differs from the image.
func (im Image) Differences(block Block) iter.Seq[Write] {
	return func(yield func(Write) bool) { im.yieldDifferences(block, yield) }
}
