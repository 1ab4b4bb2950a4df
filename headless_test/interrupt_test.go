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
	if err != nil {
		t.Fatal(err)
	}
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	if _, err := bufio.NewReader(out).ReadString('\n'); err != nil {
		t.Fatal(err)
	}
	if err := command.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	// With the pipe full, the command cannot finish before it sees the signal.
	_ = command.Wait()
	if got := command.ProcessState.ExitCode(); got != 130 {
		t.Errorf("exit status %d, want 130", got)
	}
}
