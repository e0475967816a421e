"""The sentences for two-way slabs."""

from design.requirements import two_way as needs  # noqa: F401
from ifc_bridge.write.wording.templates import Sentences

SENTENCES: Sentences = {}
