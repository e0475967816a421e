"""The conditions and remedies of precast planks."""

from enum import auto

from loadpath.model.requirements import Provision, Sized


class PlankDetail(Provision):
    """What planks need that a model seldom shows."""

    HEADERS = auto()
    END_SUPPORTS = auto()
    BONDED_TOPPING = auto()
    TOP_STEEL_AT_RELEASE = auto()


class PlankRemedy(Provision):
    """What would cure planks that no strands can."""

    SHORTER_CANTILEVER = auto()
    FILLED_CORES = auto()
    DEEPER = auto()
    DEEPER_OR_TOPPED = auto()


class StrandsPerWidth(Sized):
    """Where none are stated."""

    count: float
    diameter: float
    width: float


class InWorstSpan(Sized):
    """Where other spans of the floor need fewer strands."""

    strands: StrandsPerWidth
    span: float


class StrandsPerPlank(Sized):
    """In place of those that are stated."""

    count: float
    diameter: float


class PlankConcrete(Sized):
    """Its strength at 28 days, and at release."""

    fc: float
    fci: float


class CantileverSteel(Sized):
    """Top steel over the support of an overhang, in a width of floor."""

    area: float
    width: float


class BearingLength(Sized):
    """At each end of a plank."""

    length: float


class SupportWithinSpan(Sized):
    """Of a span far too long for its planks."""

    span: float
