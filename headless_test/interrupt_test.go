//go:build unix

package headless_test

import (
	"bufio"
	"os"
	"os/exec"
	"testing"
)

func TestInterrupt(t *testing.T) {
	command := exec.CommandContext(t.Context(), "homothet", "generate", "lattice", "-n", "1e6")
	out, err := command.StdoutPipe()
	must(t, err)
	must(t, command.Start())
	_, err = bufio.NewReader(out).ReadString('\n')
	must(t, err)
	must(t, command.Process.Signal(os.Interrupt))
	// With the pipe full, the command cannot finish before it sees the signal.
	_ = command.Wait()
	if got := command.ProcessState.ExitCode(); got != 130 {
		t.Errorf("exit status %d, want 130", got)
	}
}
