// Package proctest helps tests to make child programs, and to see that they are gone.
package proctest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// Script writes an executable shell script into dir, and returns its path.
func Script(t testing.TB, dir, name, body string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	// A fork by a parallel test would hold the file open for writing, and it could not be run.
	syscall.ForkLock.Lock()
	defer syscall.ForkLock.Unlock()
	if err := os.WriteFile(path, []byte("#!/bin/sh\n"+body+"\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	return path
}

// Eventually fails the test unless the condition comes to hold.
func Eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain until %s", what)
		}
	}
}

// Pids waits until a file has at least count process ids, and returns all that it has.
func Pids(t testing.TB, path string, count int) (pids []int) {
	t.Helper()
	Eventually(t, "the children have written their ids", func() bool {
		text, _ := os.ReadFile(path)
		pids = nil
		for _, word := range strings.Fields(string(text)) {
			pid, _ := strconv.Atoi(word)
			pids = append(pids, pid)
		}
		return len(pids) >= count
	})
	return pids
}

// State returns the letter that ps shows for a process, such as 'T' for stopped, or 0 if there is none.
func State(pid int) byte {
	state, _ := lookUp(pid)
	return state
}

func lookUp(pid int) (state byte, parent int) {
	var line string
	if _, err := os.Stat("/proc/self/stat"); err == nil {
		stat, _ := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/stat")
		line = string(stat[strings.LastIndexByte(string(stat), ')')+1:])
	} else {
		output, _ := exec.Command("ps", "-o", "stat=", "-o", "ppid=", "-p", strconv.Itoa(pid)).Output()
		line = string(output)
	}
	if fields := strings.Fields(line); len(fields) >= 2 {
		parent, _ = strconv.Atoi(fields[1])
		return fields[0][0], parent
	}
	return 0, 0
}

// KillChild kills a process if it is a living child of parent, since an id may have
// passed to a stranger. It reports whether it did.
func KillChild(parent, pid int) bool {
	child, err := os.FindProcess(pid) // on Linux this pins the id
	if err != nil {
		return false
	}
	defer func() { _ = child.Release() }()
	state, itsParent := lookUp(pid)
	return itsParent == parent && state != 'Z' && child.Kill() == nil
}

// Gone fails the test unless every process ends. An orphan that is dead but not yet reaped counts as gone.
func Gone(t testing.TB, pids ...int) {
	t.Helper()
	for _, pid := range pids {
		Eventually(t, "process "+strconv.Itoa(pid)+" is gone", func() bool {
			state := State(pid)
			return state == 0 || state == 'Z'
		})
	}
}
