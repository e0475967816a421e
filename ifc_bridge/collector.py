"""A run makes millions of objects that stay alive, and Python's collector would rescan them in vain."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused(*, to_the_end: bool = False) -> Iterator[None]:
    """Pause garbage collection. With `to_the_end`, what was made meanwhile is never scanned."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if to_the_end:
            gc.freeze()
        if running:
            gc.enable()
