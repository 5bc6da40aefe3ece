package spec

// A Handle is a problem as the public packages pass it around. Its insides stay
// out of their API, which is a promise for good.
type Handle struct{ problem *Problem }

// Wrap returns the public face of a problem.
func Wrap(p *Problem) *Handle { return &Handle{p} }

// Unwrap returns the problem behind a handle.
func Unwrap(h *Handle) *Problem { return h.problem }

// Name returns the name that the problem was read under.
func (h *Handle) Name() string { return h.problem.Name }
