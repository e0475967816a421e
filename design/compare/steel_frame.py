"""Completes a steel scheme with what is not priced: its edge members and its columns."""

from dataclasses import replace

from design import aisc360
from design.checkers.steel.sizing import family
from design.compare.bay import STOREY_HEIGHT, Brief
from design.compare.building import FY
from design.compare.layout import CORNER_COLUMN, EDGE_COLUMN
from design.compare.quantities import weight_of
from design.compare.scheme import Scheme, Size
from design.compare.search import Option, SizedSystem
from design.compare.steel_spans import castellated, joists, rolled
from design.compare.trial import Trial
from loadpath.sections import Section, Shape

_COLUMN_SERIES = ("W10", "W12", "W14")
_COLUMN_USE = 0.5  # of its strength under axial load alone, leaving the rest for eccentric reactions
_STIFFER = 1.25
_MOST_TRIES = 8


def _columns(scheme: Scheme, brief: Brief) -> list[Section]:
    bay, code = brief.bay, brief.settings.code
    Pu = bay.area * brief.basis.loads.strength.of_floor(weight_of(scheme) + bay.superimposed_dead, bay.live)
    stocky = [
        one for one in family(Shape.I) if one.name[:3] in _COLUMN_SERIES and one.width > 0.75 * one.depth
    ]
    for at, one in enumerate(stocky):
        strength = aisc360.compressive_strength(one, FY, STOREY_HEIGHT, STOREY_HEIGHT, code=code)
        if Pu <= _COLUMN_USE * strength.design:
            return stocky[at:]
    return stocky[-1:]


def _stiffer(size: Size, span: float, room: float) -> Size:
    sizes = joists(span) if size.is_joist else castellated(span) if size.cut else rolled()
    least = _STIFFER * size.section.Ix
    better = [one for one in sizes if one.section.Ix >= least and one.section.depth <= room]
    return min(
        (one for one in better if one.seat == size.seat), key=lambda one: one.section.gross_area, default=size
    )


def framed(option: Option, brief: Brief) -> SizedSystem:
    """Edge members start with the interior ones' sections, and grow if limits of their own require it."""
    scheme, columns = option.scheme, iter(_columns(option.scheme, brief))
    beam, girder = (size and replace(size, studs=None, camber=None) for size in (scheme.beam, scheme.girder))
    scheme = replace(scheme, edge_beam=beam, edge_girder=girder, column=next(columns))
    room = brief.deepest - scheme.floor.thickness
    for _ in range(_MOST_TRIES):
        trial, before = Trial(scheme, brief), scheme
        if scheme.edge_beam and trial.fault("edge beam"):
            scheme = replace(scheme, edge_beam=_stiffer(scheme.edge_beam, scheme.v, room))
        if scheme.edge_girder and trial.fault("edge girder"):
            scheme = replace(scheme, edge_girder=_stiffer(scheme.edge_girder, scheme.u, room - scheme.seat))
        if trial.fault(CORNER_COLUMN, EDGE_COLUMN, "column"):
            scheme = replace(scheme, column=next(columns, scheme.column))
        if scheme == before:
            break

    def as_checked(size: Size | None, mark: str) -> Size | None:
        studs, camber = round(trial.greatest(mark, "studs")), trial.greatest(mark, "camber")
        return size and replace(size, studs=studs, camber=camber)

    scheme = replace(
        trial.scheme,
        edge_beam=as_checked(trial.scheme.edge_beam, "edge beam"),
        edge_girder=as_checked(trial.scheme.edge_girder, "edge girder"),
    )
    return replace(option, scheme=scheme), trial
