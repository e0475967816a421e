"""Requirements in words. Checkers give them as data, so the reader's units change no number."""

from ifc_bridge.write.wording import (
    audit,
    concrete,
    deck,
    foundations,
    general,
    post_tensioned,
    precast,
    steel,
    two_way,
    walls,
)
from ifc_bridge.write.wording.templates import Sentences, Words
from loadpath.display import Units
from loadpath.model.requirements import Requirement

_TOPICS = (audit, concrete, deck, foundations, general, post_tensioned, precast, steel, two_way, walls)
SENTENCES: Sentences = {kind: sentence for topic in _TOPICS for kind, sentence in topic.SENTENCES.items()}


def in_words(need: Requirement, units: Units) -> str:
    """As an engineer would write it on a drawing."""
    return Words(SENTENCES, units)(need)
