package proc

import (
	"os"
	"runtime"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

// CanPause reports whether Pause has an effect on this system.
const CanPause = false

func attributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

// tether puts the child in a job, which Windows kills when our handle to it closes.
func tether(pid int) (release func()) {
	job, err := newJob()
	if err != nil {
		return func() {}
	}
	if child, err := windows.OpenProcess(windows.PROCESS_SET_QUOTA|windows.PROCESS_TERMINATE, false, uint32(pid)); err == nil {
		_ = windows.AssignProcessToJobObject(job, child) // killGroup still reaches the child itself
		_ = windows.CloseHandle(child)
	}
	return func() { _ = windows.CloseHandle(job) }
}

func newJob() (windows.Handle, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return 0, err
	}
	limits := new(windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION)
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, err = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(limits)), uint32(unsafe.Sizeof(*limits)))
	runtime.KeepAlive(limits)
	if err != nil {
		_ = windows.CloseHandle(job)
	}
	return job, err
}

func killGroup(leader *os.Process) { _ = leader.Kill() }
func stopGroup(*os.Process)        {}
func continueGroup(*os.Process)    {}
func resident(int) int64           { return 0 }
