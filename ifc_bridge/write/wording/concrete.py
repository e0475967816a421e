"""The sentences for concrete beams, columns and one-way slabs."""

from design.requirements import concrete as needs
from ifc_bridge.write.wording.templates import Sentences

SENTENCES: Sentences = {
    needs.AsReinforcedConcrete: (
        "that it is reinforced concrete of f'c {fc:stress}, since the model names no known material"
    ),
}
