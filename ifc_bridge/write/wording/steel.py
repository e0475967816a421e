"""The sentences for steel members."""

from design.requirements import steel as needs  # noqa: F401
from ifc_bridge.write.wording.templates import Sentences

SENTENCES: Sentences = {}
