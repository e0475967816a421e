"""The sentences for precast planks."""

from design.requirements import precast as needs  # noqa: F401
from ifc_bridge.write.wording.templates import Sentences

SENTENCES: Sentences = {}
