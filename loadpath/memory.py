"""Telling a lack of memory from a fault in the model. Each library reports it in a way of its own.

A handler that carries on after a broad class of errors calls `raise_if_out_of_memory` first. Otherwise the
results would depend on the machine.
"""

import errno
import mmap
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager

OUT_OF_MEMORY = "out of memory"

_SPARE = 64 << 20  # bytes. With less to spare, any error may be a failed allocation in disguise.
_SPARE_FOR_LIBRARIES = 512 << 20  # one that fails to load gives back all that it had mapped
# C++, OpenCascade, SuperLU, Qhull, libxml2 and zlib.
_SIGNS = re.compile(
    r"bad[_ ]alloc|Standard_OutOfMemory|malloc fail|insufficient memory|memory allocation failed"
    r"|(not enough|out of|cannot allocate) memory",
    re.IGNORECASE,
)
_UNLOADED = "failed to map segment"  # also said of a disk that is mounted noexec


def has_room(size: int = _SPARE) -> bool:
    """The pages are never touched, so asking costs microseconds."""
    try:
        mmap.mmap(-1, size, access=mmap.ACCESS_COPY).close()
    except (OSError, MemoryError):
        return False
    return True


def is_out_of_memory(error: BaseException | None) -> bool:
    """Whether an error or its cause is a failed allocation, or memory is so short that it may be."""
    seen = set()
    while error is not None and id(error) not in seen:
        if isinstance(error, MemoryError) or _says_so(error):
            return True
        seen.add(id(error))
        error = error.__cause__
    return not has_room()


def _says_so(error: BaseException) -> bool:
    if isinstance(error, OSError) and error.errno is not None:  # its text may hold a file's name
        return error.errno == errno.ENOMEM
    text = str(error)
    return bool(_SIGNS.search(text)) or (_UNLOADED in text and not has_room(_SPARE_FOR_LIBRARIES))


def raise_if_out_of_memory() -> None:
    """For an `except` block, about the error that it has caught."""
    if is_out_of_memory(error := sys.exception()):
        raise MemoryError(OUT_OF_MEMORY) from error


def raise_if_logged(log: str) -> None:
    """For a library that catches a failed allocation itself, and only notes it."""
    if _SIGNS.search(log):
        raise MemoryError(OUT_OF_MEMORY)


@contextmanager
def tolerating(*kinds: type[Exception]) -> Iterator[None]:
    """`contextlib.suppress`, but not of a lack of memory."""
    try:
        yield
    except kinds:
        raise_if_out_of_memory()


@contextmanager
def room_to_spare() -> Iterator[None]:
    """Around native code that meets a failed allocation by crashing, or by leaving part of its work out."""
    if not has_room():
        raise MemoryError(OUT_OF_MEMORY)
    yield
    if not has_room():
        raise MemoryError(OUT_OF_MEMORY)
