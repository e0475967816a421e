"""What a parent can tell of a child's memory, when native code leaves the child no chance to say."""

import signal
import sys

from loadpath.memory import OUT_OF_MEMORY

LOOK_EVERY = 0.25  # s

_NEAR = 160 << 20  # bytes: more than the largest buffer of OpenBLAS
_PATIENCE = 50  # hundredths of a second in system calls


def _limits() -> dict[str, int]:
    """Those of this process, which its children inherit, by the line of /proc that they bound."""
    if sys.platform != "linux":
        return {}
    import resource

    kinds = {"VmSize": resource.RLIMIT_AS, "VmData": resource.RLIMIT_DATA}
    limits = {name: resource.getrlimit(kind)[0] for name, kind in kinds.items()}
    return {name: size for name, size in limits.items() if size != resource.RLIM_INFINITY}


def cause_of_death(status: int) -> str:
    """Words for how a process ended without an answer. `status` is negative for a signal."""
    names = {-number: number.name for number in signal.Signals}
    crashed = f"crashed ({names.get(status, f'status {status}')})"
    if names.get(status) == "SIGKILL":
        return f"{crashed}, which is how the system ends a process when it is {OUT_OF_MEMORY}"
    if limits := _limits():
        return f"{crashed}, probably {OUT_OF_MEMORY} under the limit of {min(limits.values()) >> 20:,} MB"
    return crashed


class Vitals:
    """Watches a child for a hang in OpenBLAS, which retries a failed allocation for ever."""

    def __init__(self, pid: int) -> None:
        self._pid, self._limits = pid, _limits()
        self._faults, self._since = -1, 0

    def starving(self) -> bool:
        """Whether the child is near its memory limit, and busy in system calls that gain it no memory."""
        if not self._limits:
            return False
        try:
            counts = self._read("stat").rpartition(")")[2].split()
            faults, system = int(counts[7]), int(counts[12])
            if faults != self._faults:
                self._faults, self._since = faults, system
            return system - self._since >= _PATIENCE and self._room() < _NEAR
        except (OSError, KeyError):  # it has just ended
            return False

    def _room(self) -> int:
        lines = dict(line.partition(":")[::2] for line in self._read("status").splitlines())
        return min(size - 1024 * int(lines[name].split()[0]) for name, size in self._limits.items())

    def _read(self, name: str) -> str:
        with open(f"/proc/{self._pid}/{name}", "rb") as stream:
            return stream.read().decode(errors="replace")
