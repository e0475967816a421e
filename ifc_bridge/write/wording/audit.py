"""The sentences for members that the audit has doubts about."""

from design.requirements import audit as needs  # noqa: F401
from ifc_bridge.write.wording.templates import Sentences

SENTENCES: Sentences = {}
