package term

import "strconv"

// scope writes a term under the lets that name its repeated subterms.
// A binder's body is a scope of its own.
func (w *termWriter) scope(t *Term) {
	if w.ShareFrom <= 0 || len(t.args) == 0 {
		w.term(t)
		return
	}
	layers := w.sharedLayers(t)
	for _, layer := range layers {
		w.out.WriteString("(let (")
		for i, shared := range layer {
			if i > 0 {
				w.out.WriteByte(' ')
			}
			name := w.letName()
			w.out.WriteString("(" + name + " ")
			w.term(shared)
			w.out.WriteByte(')')
			w.names[shared] = name
		}
		w.out.WriteString(") ")
	}
	w.term(t)
	for _, layer := range layers {
		w.out.WriteByte(')')
		for _, shared := range layer {
			delete(w.names, shared)
		}
	}
}

func (w *termWriter) letName() string {
	for {
		w.lets++
		if name := "t!" + strconv.Itoa(w.lets); !w.taken[name] {
			w.taken[name] = true
			return name
		}
	}
}

// sharedLayers groups the subterms worth a name, so that each group needs only earlier ones.
func (w *termWriter) sharedLayers(root *Term) [][]*Term {
	type usage struct{ uses, size, layer int }
	usages := map[*Term]*usage{}
	var order []*Term
	operands := func(t *Term) []*Term {
		if t.isBinder() {
			return nil
		}
		return t.args
	}
	var count func(*Term)
	count = func(t *Term) {
		if len(t.args) == 0 || t.Value().Known() || w.names[t] != "" {
			return
		}
		if u := usages[t]; u != nil {
			u.uses++
			return
		}
		usages[t] = &usage{uses: 1}
		for _, arg := range operands(t) {
			count(arg)
		}
		order = append(order, t)
	}
	count(root)

	var layers [][]*Term
	for _, t := range order {
		u := usages[t]
		u.size = 1
		if t.isBinder() {
			u.size = w.ShareFrom
		}
		for _, arg := range operands(t) {
			if below := usages[arg]; below != nil {
				u.size, u.layer = u.size+below.size, max(u.layer, below.layer)
			} else {
				u.size++
			}
		}
		if u.uses > 1 && u.size >= w.ShareFrom && t.sort.kind != KindFunction {
			if u.layer == len(layers) {
				layers = append(layers, nil)
			}
			layers[u.layer] = append(layers[u.layer], t)
			u.size, u.layer = 1, u.layer+1
		}
	}
	return layers
}
