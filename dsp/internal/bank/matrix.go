package bank

import (
	"math"
	"slices"
)

// Route adds Amount × Source × Via to a target, and the sum stays within a range.
type Route struct {
	Source, Via Source
	Target      Target
	// Amount is 0 in a route that is off.
	Amount float64
	// InOctaves makes the sum an exponent, by which the target's value is scaled.
	InOctaves bool
	Low, High float64
}

// RouteCount is how many a sound has.
const RouteCount = 12

// Routes are the player's own.
type Routes [RouteCount]Route

// Apply returns a target's value under the routes.
func (routes *Routes) Apply(target Target, value float64, sources *Sources) float64 {
	var last *Route
	sum := 0.0
	for i := range routes {
		if r := &routes[i]; r.Target == target && r.Amount != 0 {
			last, sum = r, sum+r.Amount*sources[r.Source]*sources[r.Via]
		}
	}
	switch {
	case last == nil:
		return value
	case last.InOctaves:
		const beyondAnyRange = 64
		value *= math.Exp2(min(sum, beyondAnyRange))
	default:
		value += sum
	}
	return max(last.Low, min(last.High, value))
}

// feeding returns the sources of the targets from first up to end, with those that reach them through a macro.
func (routes *Routes) feeding(first, end Target) (sources sourceSet) {
	for i := range routes {
		if r := &routes[i]; r.Amount != 0 && first <= r.Target && r.Target < end {
			sources |= 1<<r.Source | 1<<r.Via
		}
	}
	if sources&macros != 0 && first != Macro {
		sources |= routes.feeding(Macro, Macro+Macros)
	}
	return sources
}

// Reach reports whether any is to a target from first up to end, and whether such a target can then move with no hand on a controller.
func (routes *Routes) Reach(first, end Target) (routed, byItself bool) {
	const byHand = 1<<Off | 1<<Wheel | 1<<Breath | 1<<Foot | 1<<ExpressionPedal | macros
	sources := routes.feeding(first, end)
	return sources != 0, sources&^byHand != 0
}

// connectionCount leaves room for each route to have two fading out behind it.
const connectionCount = 3 * RouteCount

// connection is a route to a knob, in the unit of its row. Its amount is a knob
// too, so one that is changed fades out as another fades in.
type connection struct {
	target      Target
	source, via Source
	low, high   float32
}

// wire gives each route to a knob a connection, and sets its amount.
func (c *controls) wire(routes *Routes, goals *[smoothedRows]float64, sampleRate float64) {
	amounts := goals[rowAmounts:][:connectionCount]
	for _, r := range routes {
		if r.Amount == 0 || r.Target >= KnobCount {
			continue
		}
		wanted := connection{r.Target, r.Source, r.Via, float32(inRowUnit(r.Target, r.Low, sampleRate)), float32(inRowUnit(r.Target, r.High, sampleRate))}
		i := slices.Index(c.connections[:], wanted)
		if i < 0 {
			i = c.faintestConnection(amounts)
			c.connections[i] = wanted
			c.knobs.drop(rowAmounts + row(i))
		}
		if !r.InOctaves {
			r.Amount = inRowUnit(r.Target, r.Amount, sampleRate)
		}
		amounts[i] += r.Amount
	}
}

// faintestConnection is one of those that have no new amount yet.
func (c *controls) faintestConnection(amounts []float64) (faintest int) {
	least := float32(math.Inf(1))
	for i, amount := range amounts {
		if reach := c.knobs.reach(rowAmounts + row(i)); amount == 0 && reach < least {
			faintest, least = i, reach
		}
	}
	return faintest
}

// addConnections lists those of a target together, so that the last can hold their sum within its range. The macros' come first, as sources of the rest.
func (c *controls) addConnections() {
	var room [connectionCount]int
	raised := room[:0]
	for i := range c.connections {
		if c.knobs.raised(rowAmounts + row(i)) {
			raised = append(raised, i)
		}
	}
	rank := func(i int) int {
		if target := c.connections[i].target; !isMacro(target) {
			return int(rowCount) + int(target)
		}
		return int(c.connections[i].target)
	}
	slices.SortStableFunc(raised, func(i, j int) int { return rank(i) - rank(j) })
	for n, i := range raised {
		link := &c.connections[i]
		source, via := sourceRows[link.source], sourceRows[link.via]
		r := c.add(route{link.target, rowAmounts + row(i), source, via})
		if n+1 == len(raised) || c.connections[raised[n+1]].target != link.target {
			r.Low, r.High = link.low, link.high
		}
		if isMacro(link.target) && isMacro(source) {
			r.Source = &c.base[source]
		}
		if isMacro(link.target) && isMacro(via) {
			r.Via = &c.base[via]
		}
	}
}

func isMacro(r row) bool { return within(r, Macro, Macros) }

// reads reports whether a source reaches any knob.
func (c *controls) reads(source Source) bool {
	for i, link := range c.connections {
		if (link.source == source || link.via == source) && c.knobs.raised(rowAmounts+row(i)) {
			return true
		}
	}
	return false
}
