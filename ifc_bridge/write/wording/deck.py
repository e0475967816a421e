"""The sentences for steel deck."""

from design.requirements import deck as needs  # noqa: F401
from ifc_bridge.write.wording.templates import Sentences

SENTENCES: Sentences = {}
