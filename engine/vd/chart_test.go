package vd_test

import (
	"flag"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/homothet/homothet/engine/geom"
)

var chartFlag = flag.String("chart", "", "measure cone counts and write their chart to this SVG `file`")

// coneCount returns the cones of the k-level of n random balls. Beyond 16 balls
// it scales up the count of 16 sites.
func coneCount(t *testing.T, n, k int) float64 {
	homothets, sites, cones := sceneNamed(geom.Ball{}, n, "random").Homothets, min(n, 16), 0
	for site := range sites {
		cones += len(decomposeSite(t, geom.Ball{}, homothets, site, k).Cones())
	}
	count := float64(cones) * float64(n) / float64(sites)
	t.Logf("n = %d, k = %d: %.0f cones, %.0f a site", n, k, count, count/float64(n))
	return count
}

// panel is one log-log plot of the chart, 10 to 10⁹ up the side.
type panel struct {
	svg  *strings.Builder
	left float64
	xs   []int
}

const panelWidth, panelTop, panelHeight = 260, 40, 280

func (p panel) x(v int) float64 {
	return p.left + panelWidth*math.Log(float64(v)/float64(p.xs[0]))/math.Log(float64(p.xs[len(p.xs)-1])/float64(p.xs[0]))
}

func (panel) y(v float64) float64 { return panelTop + panelHeight*(9-math.Log10(v))/8 }

func (p panel) text(x, y float64, anchor, colour, text string) {
	fmt.Fprintf(p.svg, `<text x="%.1f" y="%.1f" text-anchor="%s" fill="%s">%s</text>`+"\n", x, y, anchor, colour, text)
}

func (p panel) axes(title, across string) {
	const ink = "#333"
	for i, power := range []rune("¹²³⁴⁵⁶⁷⁸⁹") {
		y := p.y(math.Pow10(i + 1))
		fmt.Fprintf(p.svg, `<path d="M%.1f %.1fh%d" stroke="#e3e3e3"/>`+"\n", p.left, y, panelWidth)
		p.text(p.left-8, y+4, "end", ink, "10"+string(power))
	}
	for _, v := range p.xs {
		p.text(p.x(v), panelTop+panelHeight+18, "middle", ink, fmt.Sprint(v))
	}
	p.text(p.left, panelTop-18, "start", ink, title)
	p.text(p.left+panelWidth/2, panelTop+panelHeight+38, "middle", ink, across)
}

// curve draws a measured count, or with dashes a bound.
func (p panel) curve(name, colour, dashes string, count func(int) float64) {
	var points []string
	var y float64
	for _, v := range p.xs {
		y = p.y(count(v))
		points = append(points, fmt.Sprintf("%.1f,%.1f", p.x(v), y))
		if dashes == "none" {
			fmt.Fprintf(p.svg, `<circle cx="%.1f" cy="%.1f" r="3" fill="%s"/>`+"\n", p.x(v), y, colour)
		}
	}
	fmt.Fprintf(p.svg, `<polyline points="%s" fill="none" stroke="%s" stroke-width="2" stroke-dasharray="%s"/>`+"\n",
		strings.Join(points, " "), colour, dashes)
	p.text(p.left+panelWidth+8, y+4, "start", colour, name)
}

func TestChartOfConeCounts(t *testing.T) {
	if *chartFlag == "" {
		t.Skip("needs -chart")
	}
	svg := &strings.Builder{}
	svg.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 860 375" font-family="sans-serif" font-size="13">
<title>Pseudo-cones in the k-level of n random balls, beside the bound n³(k+1)</title>
<rect width="860" height="375" fill="#fff"/>
`)
	colours := []string{"#0072b2", "#009e73", "#d55e00"}
	byN := panel{svg, 50, []int{8, 16, 32, 64, 128, 256, 512}}
	byN.axes("Cones against n", "n")
	for i, k := range []int{0, 1, 4} {
		byN.curve(fmt.Sprintf("k = %d", k), colours[i], "none", func(n int) float64 { return coneCount(t, n, k) })
		if k != 1 {
			byN.curve(fmt.Sprintf("bound, k = %d", k), colours[i], "5 4", func(n int) float64 { return float64(n * n * n * (k + 1)) })
		}
	}
	byK := panel{svg, 475, []int{1, 2, 3, 5, 8}}
	byK.axes("Cones against k", "k + 1")
	for i, n := range []int{32, 128} {
		byK.curve(fmt.Sprintf("n = %d", n), colours[2*i], "none", func(depth int) float64 { return coneCount(t, n, depth-1) })
		byK.curve(fmt.Sprintf("bound, n = %d", n), colours[2*i], "5 4", func(depth int) float64 { return float64(n * n * n * depth) })
	}
	svg.WriteString("</svg>\n")
	if err := os.WriteFile(*chartFlag, []byte(svg.String()), 0o644); err != nil {
		t.Fatal(err)
	}
}
