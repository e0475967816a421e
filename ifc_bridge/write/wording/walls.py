"""The sentences for concrete and masonry walls."""

from design.requirements import walls as needs  # noqa: F401
from ifc_bridge.write.wording.templates import Sentences

SENTENCES: Sentences = {}
