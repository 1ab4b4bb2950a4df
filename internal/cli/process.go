package cli

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// Exit runs the process's command line and exits with its status.
func Exit() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	go func() {
		// Commands stop and tidy up by themselves, but a blocked read cannot.
		<-ctx.Done()
		stop()
		time.Sleep(time.Second)
		os.Exit(statusInterrupted)
	}()
	os.Exit(Main(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
