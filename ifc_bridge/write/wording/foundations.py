"""The sentences for foundations."""

from design.requirements import foundations as needs  # noqa: F401
from ifc_bridge.write.wording.templates import Sentences

SENTENCES: Sentences = {}
