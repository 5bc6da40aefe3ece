package spec

import "github.com/sygus2smt/sygus2smt/translate/term"

// WeightsOf returns the keywords for which the problem mentions f's weight, as indices into Weights, and their symbols.
func (p *Problem) WeightsOf(f *Function) (keywords []int, symbols []*term.Symbol) {
	for i, w := range p.Weights {
		if symbol := w.Symbols[f]; symbol != nil {
			keywords, symbols = append(keywords, i), append(symbols, symbol)
		}
	}
	return keywords, symbols
}
