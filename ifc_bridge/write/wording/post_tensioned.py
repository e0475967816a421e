"""The sentences for post-tensioned slabs."""

from design.requirements import post_tensioned as needs  # noqa: F401
from ifc_bridge.write.wording.templates import Sentences

SENTENCES: Sentences = {}
