package cli

import (
	"testing"

	"github.com/spf13/pflag"
)

// A flag without an override would be accepted, and then have no effect.
func TestEverySettingFlagHasAnOverride(t *testing.T) {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	addAllSettingFlags(flags, new(options))
	flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Name != "config" && settingOverrides[flag.Name] == nil {
			t.Errorf("--%s overrides nothing", flag.Name)
		}
	})
}
