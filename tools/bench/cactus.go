package main

import (
	"fmt"
	"html"
	"math"
	"strings"
)

// The picture, and the edges of the plot inside it.
const (
	width, height = 720, 420
	left, right   = 70.0, 540.0
	top, bottom   = 20.0, 365.0
)

// fastest is the foot of the time axis, in seconds.
const fastest = 0.001

// Colours are told apart by colour-blind readers too, and dashes in print.
var strokes = []struct{ colour, dashes string }{
	{"#0072b2", "none"}, {"#d55e00", "8 3"}, {"#009e73", "2 3"}, {"#cc79a7", "8 3 2 3"}, {"#555555", "12 6"},
}

// cactus draws, for each solver, the time of its n-th quickest answer against n.
func (all *results) cactus() string {
	decades := 1.0
	for _, runs := range all.runs {
		for _, file := range all.files {
			decades = max(decades, math.Ceil(math.Log10(max(runs[file].seconds, fastest)/fastest)))
		}
	}
	x := func(count int) float64 { return left + (right-left)*float64(count)/float64(len(all.files)) }
	y := func(seconds float64) float64 {
		return bottom - (bottom-top)*math.Log10(max(seconds, fastest)/fastest)/decades
	}

	var svg strings.Builder
	draw := func(format string, values ...any) { fmt.Fprintf(&svg, format+"\n", values...) }
	draw(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="13">`, width, height)
	draw(`<title>Problems answered against time</title><rect width="%d" height="%d" fill="white"/>`, width, height)
	for decade := range int(decades) + 1 {
		seconds := fastest * math.Pow10(decade)
		draw(`<path d="M%g %.1fH%g" stroke="#ddd"/><text x="%g" y="%.1f" text-anchor="end">%.6g</text>`, left, y(seconds), right, left-8, y(seconds)+4, seconds)
	}
	for count := 0; count <= len(all.files); count += tickStep(len(all.files)) {
		draw(`<path d="M%.1f %gV%g" stroke="#ddd"/><text x="%.1f" y="%g" text-anchor="middle">%d</text>`, x(count), top, bottom, x(count), bottom+18, count)
	}
	draw(`<path d="M%g %gV%gH%g" fill="none" stroke="black"/>`, left, top, bottom, right)
	draw(`<text x="%g" y="%g" text-anchor="middle">problems answered, of %d</text>`, (left+right)/2, bottom+42, len(all.files))
	draw(`<text transform="translate(18 %g) rotate(-90)" text-anchor="middle">seconds for each</text>`, (top+bottom)/2)

	for solver, name := range all.solvers {
		times := all.times(solver, all.files)
		var points []string
		for i, seconds := range times {
			if i == 0 {
				points = append(points, fmt.Sprintf("%.1f,%.1f", x(0), y(seconds)))
			}
			points = append(points, fmt.Sprintf("%.1f,%.1f", x(i+1), y(seconds)))
		}
		stroke := strokes[solver%len(strokes)]
		style := fmt.Sprintf(`fill="none" stroke="%s" stroke-dasharray="%s" stroke-width="2"`, stroke.colour, stroke.dashes)
		legend := top + 10 + 22*float64(solver)
		draw(`<polyline points="%s" %s/>`, strings.Join(points, " "), style)
		draw(`<path d="M%g %gh28" %s/><text x="%g" y="%g">%s (%d)</text>`, right+14, legend, style, right+48, legend+4, html.EscapeString(name), len(times))
	}
	draw(`</svg>`)
	return svg.String()
}

// tickStep returns a round number that divides an axis into at most eight parts.
func tickStep(length int) int {
	for power := 1; ; power *= 10 {
		for _, step := range []int{power, 2 * power, 5 * power} {
			if length <= 8*step {
				return step
			}
		}
	}
}
