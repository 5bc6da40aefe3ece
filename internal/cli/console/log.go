package console

import (
	"fmt"
	"strconv"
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
		FormatFieldValue:    plain,
		FormatErrFieldValue: plain,
	}).Level(zerolog.DebugLevel)
	return &logger
}

// plain undoes zerolog's quoting, so that a term or a command can be pasted.
func plain(value any) string {
	text := fmt.Sprintf("%s", value)
	if unquoted, err := strconv.Unquote(text); err == nil && text[0] == '"' {
		text = unquoted
	}
	return proc.Clip(text, len(text))
}
