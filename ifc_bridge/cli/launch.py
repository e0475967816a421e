"""The start of the command. It imports little, because an import can itself run out of memory."""

import os
import signal
import sys

from ifc_bridge.cli.supervisor import supervised
from ifc_bridge.threads import with_one_thread
from loadpath.memory import OUT_OF_MEMORY, is_out_of_memory

_NO_MEMORY = f"Error: {OUT_OF_MEMORY}.\n".encode()


def main() -> None:
    """Run `ifc-gravity`. Running out of memory ends it with one line and exit status 2."""
    # As an exception, a request to end lets the writers remove their temporary files.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    os.environ.update(with_one_thread())
    try:
        with supervised():
            from ifc_bridge.cli.app import app

            app(prog_name="ifc-gravity")
    except Exception as error:
        if not is_out_of_memory(error):
            raise
        os.write(2, _NO_MEMORY)
        sys.exit(2)
