package term

// maxWidth is the widest bit-vector that an operator may give.
const maxWidth = 65536

// A sortRule gives the sort of an application, or nil if it is ill-sorted.
type sortRule func(application) *Sort

type application struct {
	indices []int
	as      *Sort
	args    []*Term
}

// Classes of sorts that a rule may ask for in place of one kind.
const (
	anyKind SortKind = 100 + iota
	numeric
)

// fixed takes the sorts of the operands, and then the result.
func fixed(signature ...*Sort) sortRule {
	return func(a application) *Sort {
		if len(a.args) != len(signature)-1 {
			return nil
		}
		for i, arg := range a.args {
			if arg.sort != signature[i] {
				return nil
			}
		}
		return signature[len(a.args)]
	}
}

// many takes operands that all have one sort. A nil result stands for that sort.
func many(least int, kind SortKind, result *Sort) sortRule {
	return func(a application) *Sort {
		if len(a.args) < least {
			return nil
		}
		sort := a.args[0].sort
		if sort.kind != kind && kind != anyKind && (kind != numeric || sort != Int && sort != Real) {
			return nil
		}
		for _, arg := range a.args[1:] {
			if arg.sort != sort {
				return nil
			}
		}
		if result != nil {
			return result
		}
		return sort
	}
}

func exactly(count int, kind SortKind, result *Sort) sortRule {
	atLeast := many(count, kind, result)
	return func(a application) *Sort {
		if len(a.args) != count {
			return nil
		}
		return atLeast(a)
	}
}

func when(ok bool, sort *Sort) *Sort {
	if !ok {
		return nil
	}
	return sort
}

func iteSort(a application) *Sort {
	if len(a.args) != 3 {
		return nil
	}
	return when(a.args[0].sort == Bool && a.args[1].sort == a.args[2].sort, a.args[1].sort)
}

func divisibleSort(a application) *Sort {
	return when(len(a.args) == 1 && a.args[0].sort == Int && a.indices[0] > 0, Bool)
}

// onlyWidth returns the width of the one operand, or 0 if that is not what there is.
func (a application) onlyWidth() int {
	if len(a.args) != 1 {
		return 0
	}
	return a.args[0].sort.Width()
}

func bitVecIf(ok bool, width int) *Sort {
	if !ok || width <= 0 {
		return nil
	}
	return BitVec(width)
}

func concatSort(a application) *Sort {
	width := 0
	for _, arg := range a.args {
		if arg.sort.kind != KindBitVec {
			return nil
		}
		width += arg.sort.Width()
	}
	return bitVecIf(len(a.args) > 1, width)
}

func extractSort(a application) *Sort {
	high, low := a.indices[0], a.indices[1]
	return bitVecIf(low >= 0 && high < a.onlyWidth(), high-low+1)
}

func extendSort(a application) *Sort {
	return bitVecIf(a.onlyWidth() > 0 && a.indices[0] >= 0, a.onlyWidth()+min(a.indices[0], maxWidth))
}

func repeatSort(a application) *Sort {
	return bitVecIf(true, a.onlyWidth()*min(a.indices[0], maxWidth+1))
}

func intToBVSort(a application) *Sort {
	return bitVecIf(len(a.args) == 1 && a.args[0].sort == Int, a.indices[0])
}

func selectSort(a application) *Sort {
	if len(a.args) != 2 || a.args[0].sort.kind != KindArray {
		return nil
	}
	parts := a.args[0].sort.args
	return when(a.args[1].sort == parts[0], parts[1])
}

func storeSort(a application) *Sort {
	if len(a.args) != 3 {
		return nil
	}
	return when(selectSort(application{args: a.args[:2]}) == a.args[2].sort, a.args[0].sort)
}

func constArraySort(a application) *Sort {
	return when(len(a.args) == 1 && a.as.kind == KindArray && a.as.args[1] == a.args[0].sort, a.as)
}
