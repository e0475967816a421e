"""A worker process. It reads pickled jobs from its parent on standard input, and answers each in turn."""

import errno
import os
import pickle
import signal
import sys

from loadpath.memory import is_out_of_memory

# The exit status of a worker that ran out of memory. Its libraries cannot be trusted with another model.
NO_MEMORY_STATUS = errno.ENOMEM


def serve() -> None:
    """Answer jobs until the parent closes the pipe, then end the process."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent stops its workers itself
    # Whatever a library prints must not get into the answers.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    try:
        from ifc_bridge.batch.worker import run

        while True:
            pickle.dump(run(pickle.load(sys.stdin.buffer)), answers)
            answers.flush()
    except (EOFError, BrokenPipeError):
        os._exit(0)
    except Exception as error:
        if is_out_of_memory(error):
            os._exit(NO_MEMORY_STATUS)
        raise


if __name__ == "__main__":
    serve()
