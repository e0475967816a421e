"""Runs a command in a child process, so that one is left to give the status and the cause if it dies.

Short of memory, native libraries exit with status 1, crash or spin, and the kernel kills. Only on Linux,
where that happens and a fork is safe and costs a millisecond.
"""

import os
import select
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn

from ifc_bridge.vitals import LOOK_EVERY, Vitals, cause_of_death
from loadpath.memory import OUT_OF_MEMORY

_STOPS = (signal.SIGINT, signal.SIGTERM)
_ECHO = 0.5  # s
_PR_SET_PDEATHSIG = 1
_SHOW_CURSOR = "\x1b[?25h"


@contextmanager
def supervised() -> Iterator[None]:
    """Fork, and run the block in the child. The parent only waits, and exits with the child's status."""
    if sys.platform != "linux" or len(sys._current_frames()) > 1:  # a fork would lose a caller's threads
        yield
        return
    import ctypes

    for stream in filter(None, (sys.stdout, sys.stderr)):
        stream.flush()
    parent, (read_end, write_end) = os.getpid(), os.pipe()
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)  # ignored, it would leave no status to wait for
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, _STOPS)  # until each side has its handlers
    try:
        child = os.fork()
    except OSError:  # no more processes are allowed
        child = None
    if child:
        os.close(write_end)
        for number in _STOPS:
            signal.signal(number, lambda number, _: _pass_on(child, number))
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        _watch(child, read_end)
    if child == 0:
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
        if os.getppid() != parent:
            os._exit(2)
        _ignore_echoes()
    try:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        yield
    finally:
        os.write(write_end, b".")
        os.close(write_end)
        os.close(read_end)


def _pass_on(child: int, number: int) -> None:
    with suppress(ProcessLookupError):
        os.kill(child, number)


def _ignore_echoes() -> None:
    """Ctrl-C comes from the terminal and again from the parent, which would cut the clean-up short."""
    last = -_ECHO

    def interrupt(*_: object) -> None:
        nonlocal last
        if time.monotonic() - last >= _ECHO:
            last = time.monotonic()
            raise KeyboardInterrupt

    for number in _STOPS:
        if signal.getsignal(number) is signal.default_int_handler:
            signal.signal(number, interrupt)


def _watch(child: int, read_end: int) -> NoReturn:
    vitals, starved, news = Vitals(child), False, select.poll()
    news.register(read_end, select.POLLIN)
    while not news.poll(LOOK_EVERY * 1000):
        if vitals.starving():
            starved = True
            os.kill(child, signal.SIGKILL)
    finished = os.read(read_end, 1)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if finished:
        os._exit(status if status >= 0 else 128 - status)
    if -status in (signal.SIGHUP, signal.SIGQUIT):  # the user ended it; this is no crash
        os._exit(128 - status)
    cause = OUT_OF_MEMORY if starved else f"the run {cause_of_death(status)}"
    with suppress(OSError):
        after_bar = f"{_SHOW_CURSOR}\n" if os.isatty(2) else ""
        os.write(2, f"{after_bar}Error: {cause}.\n".encode())
    os._exit(2)
