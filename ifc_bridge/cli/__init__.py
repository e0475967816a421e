"""The `ifc-gravity` command."""

from ifc_bridge.cli.launch import main

__all__ = ["main"]
