package launch

import (
	"github.com/spf13/pflag"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views/cutting"
)

// registerCuttingParams adds the flags of the cutting and index views.
func registerCuttingParams(set *pflag.FlagSet, p *explore.Params) {
	whole(set, &p.T, "parameter", "t", 1, "cutting: an (n/`T`)-shallow cutting of the n homothets")
	whole(set, &p.Sample, "sample", "", 1, "cutting: the sample's size `R`")
	whole(set, &p.Level, "level", "", 0, "cutting: the sample's level `Q` that is the ceiling")
	set.Func("probe", "cutting: show the prism over the point `X,Y,Z`", func(text string) error {
		points, err := parsePoints(text, 1)
		if err == nil {
			p.Probe = &points[0]
		}
		return err
	})
	word(set, &p.Bases, "bases", "cutting: `WHICH` bases to draw in 3D", cutting.OfProbe, cutting.OfSite, cutting.All)
	set.BoolVar(&p.Nearby, "nearby", false, "index: measure the trade-off with queries close to --query")
}

// overrideCuttings has --index and --storage choose what the index view shows, and
// lets -t replace the sample and level of a scene file.
func (o *Options) overrideCuttings(set *pflag.FlagSet, p *explore.Params) {
	if set.Changed("index") {
		p.Index = o.common.Index
	}
	if set.Changed("storage") {
		p.Storage = new(o.common.Storage)
	}
	if set.Changed("parameter") && !set.Changed("sample") && !set.Changed("level") {
		p.Sample, p.Level = nil, nil
	}
}
