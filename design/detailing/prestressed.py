"""A prestressed member on its mild bars alone, which can show that it holds and never that it fails."""

from dataclasses import replace

from design.assessment.checks import worst_ratio
from design.assessment.records import Assessment
from design.requirements.concrete import ConcreteProvision
from loadpath.model.elements import Element
from loadpath.model.prestress import Prestressed
from loadpath.model.tendons import PostTensioning

_NEEDS_THEM = "it is prestressed and does not hold on mild bars alone, and its tendons are not checked"


def on_mild_bars(element: Element, found: Assessment) -> Assessment:
    """The assessment of a member that was checked without its tendons, if it has any."""
    if not (element.detail(Prestressed) or element.detail(PostTensioning)):
        return found
    if worst_ratio(found.checks) > 1:
        return Assessment(unchecked=(_NEEDS_THEM, *found.unchecked), inputs=found.inputs, advice=found.checks)
    return replace(found, requirements=(*found.requirements, ConcreteProvision.TENDONS_WITHIN_LIMITS))
