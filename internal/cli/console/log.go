package console

import (
	"fmt"
	"time"

	"github.com/rs/zerolog"

	"github.com/sygus2smt/sygus2smt/internal/proc"
)

// Logger returns a logger for people, whose lines start with the seconds since now.
func (c *Console) Logger() *zerolog.Logger {
	start := time.Now()
	logger := zerolog.New(zerolog.ConsoleWriter{
		Out:             c.Err,
		NoColor:         true,
		PartsOrder:      []string{zerolog.TimestampFieldName, zerolog.MessageFieldName},
		FormatTimestamp: func(any) string { return fmt.Sprintf("[%7.3fs]", time.Since(start).Seconds()) },
		FormatMessage: func(message any) string {
			text, _ := message.(string)
			return proc.Clip(text, len(text))
		},
	}).Level(zerolog.DebugLevel)
	return &logger
}
