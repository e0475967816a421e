"""Where a concrete wall works as a beam, and where load comes on it or leaves it through a small area."""

from dataclasses import replace

from design.aci318 import walls
from design.aci318.beams import shear_without_stirrups
from design.aci318.phi import PHI_STRUT
from design.assessment.checks import strength_check, worst_of_each, worst_ratio
from design.assessment.records import Assessment, Check
from design.basis.catalogue import BarCatalogue
from design.basis.design_basis import DesignBasis
from design.detailing.bars import counted_options, providing
from design.detailing.materials import Materials
from design.detailing.spans.faces import SpanSection
from design.detailing.spans.span_design import Provided, design_span, designed_bars, remedy
from design.forces.continuous import Service, SpanForces
from design.forces.walls.bearings import ConcentratedLoad, WallSeat
from design.forces.walls.forces import WallForces
from design.forces.walls.spans import WallSpan
from design.requirements import walls as needs
from loadpath.actions.cases import D
from loadpath.actions.combinations import Peak
from loadpath.model.reinforcement import BarGroup
from loadpath.model.requirements import At, Requirement, all_of

_MOST_DOWELS = 0.04  # of the bearing area


def spanning(forces: WallForces, made: Materials, basis: DesignBasis) -> Assessment:
    """Each part that spans, as a deep beam if it has those proportions."""
    checks: list[Check] = []
    bars: dict[str, Requirement] = {}
    cures: dict[str, Requirement] = {}
    for span in forces.spans:
        design = _deep if _simple_length(span) <= walls.DEEP * round(span.depth, 3) else _shallow
        own, bars[span.label], cure = design(span, forces.wall.thickness, made, basis)
        checks += [replace(check, location=span.label) for check in own]
        if cure:
            cures[span.label] = cure
    return Assessment(
        checks=tuple(checks),
        requirements=tuple(At((label,), need) for label, need in bars.items()),
        remedy=all_of(At((label,), cure) for label, cure in cures.items()),
    )


def _simple_length(span: WallSpan) -> float:
    """A cantilever is half of a simple span, upside down."""
    return span.length * (2 if span.cantilever else 1)


def _shallow(
    span: WallSpan, t: float, made: Materials, basis: DesignBasis
) -> tuple[list[Check], Requirement, Requirement]:
    """Its checks, its bars and any remedy, as an ordinary beam."""
    section = SpanSection(round(t, 4), round(span.depth, 3), made, basis.bars)
    forces = _beam_forces(span, basis)
    design = design_span(section, forces, Provided(), basis)
    cure = remedy(section, forces, Provided(), basis) if worst_ratio(design.checks) > 1 else ""
    return list(design.checks), designed_bars(design), cure


def _beam_forces(span: WallSpan, basis: DesignBasis) -> SpanForces:
    Mu, Vu = basis.loads.strength.greatest(span.moment), basis.loads.strength.greatest(span.shear)
    dead, (whole, name) = float(span.moment[D]), basis.loads.service.greatest(span.moment)
    # Deflection is that of a uniform load with the same moment.
    shape = span.length**2 * (1 / 4 if span.cantilever else 5 / 48)
    moments, none = (dead, whole), (0.0, 0.0)
    deflections = (dead * shape, whole * shape), basis.loads.transient.greatest(span.moment).value * shape
    if span.cantilever:
        return SpanForces(span.length, None, Peak(0.0), Mu, Vu, Service(none, moments, *deflections, name))
    return SpanForces(span.length, 0, Mu, Peak(0.0), Vu, Service(moments, none, *deflections, name))


def _deep(
    span: WallSpan, t: float, made: Materials, basis: DesignBasis
) -> tuple[list[Check], Requirement, Requirement]:
    """The same as a tie along one edge, under struts that are held to the limit on deep beams' shear."""
    Mu, Vu = basis.loads.strength.greatest(span.moment), basis.loads.strength.greatest(span.shear)
    h, length = round(span.depth, 3), _simple_length(span)
    z, d = walls.deep_lever_arm(1.15 * length, h), 0.8 * min(h, 1.5 * length)
    bars = _paired_bars(Mu.value / (PHI_STRUT * made.fy * z), range(5, 11), 2, basis.bars)
    tie = walls.deep_tie_strength(bars.area, z, t, h, made.fc, made.fy, made.code)
    checks = [
        strength_check("flexure", Mu.value, "N*m", tie, Mu.combination),
        strength_check(
            "shear", Vu.value, "N", walls.deep_shear_limit(t, d, made.fc, made.code), Vu.combination
        ),
    ]
    web = walls.DEEP_WEB_STEEL if Vu.value > shear_without_stirrups(t, d, made.fc, made.lam) else 0.0
    cure = needs.ConcreteWall.ANOTHER_SUPPORT if worst_ratio(checks) > 1 else ""
    return checks, needs.DeepBeamBars(bars, span.cantilever, web), cure


def _paired_bars(area: float, sizes: range, fewest: int, catalogue: BarCatalogue) -> BarGroup:
    """Two or four with this area, or else as many pairs of the largest size as it takes."""
    few = counted_options(catalogue, sizes, range(fewest, 5, 2))
    many = counted_options(catalogue, sizes[-1:], range(6, int(area / catalogue[sizes[-1]].area) + 3, 2))
    return providing(area, few + many)


def bearing_checks(forces: WallForces, made: Materials, basis: DesignBasis) -> Assessment:
    """Under the worst beam or column, and on the worst seat of a wall that spans."""
    on_it = [_under_load(load, made, basis) for load in forces.concentrated]
    seats = [_on_seat(seat, forces.wall.thickness, made, basis) for seat in forces.seats]
    checks = (*worst_of_each(check for check, _ in on_it), *worst_of_each(seats))
    return Assessment(
        checks=checks,
        requirements=tuple(dowels for _, dowels in on_it if dowels),
        remedy=needs.ConcreteWall.LONGER_BEARING if worst_ratio(checks) > 1 else "",
    )


def _under_load(
    load: ConcentratedLoad, made: Materials, basis: DesignBasis
) -> tuple[Check, needs.WallDowels | None]:
    """A concrete column has dowels, which take what the concrete cannot."""
    source, A1, dowels = load.source, load.length * load.width, None
    Pu, name = basis.loads.strength.greatest(load.load)
    strength = walls.bearing_strength(A1, made.fc, made.code)
    if Pu > strength.design and source.vertical and source.material.substance.is_concrete:
        needed = (Pu / strength.phi - strength.nominal) / (made.fy - 0.85 * made.fc)
        bars = _paired_bars(min(needed, _MOST_DOWELS * A1), range(5, 12), 4, basis.bars)
        strength = walls.doweled_bearing_strength(A1, bars.area, made.fc, made.fy, made.code)
        dowels = needs.WallDowels(bars, source.identity)
    check = strength_check("concrete_bearing", Pu, "N", strength, name, f"under {source.identity.label}")
    return replace(check, at=source.identity.guid), dowels


def _on_seat(seat: WallSeat, t: float, made: Materials, basis: DesignBasis) -> Check:
    Pu, name = basis.loads.strength.greatest(seat.load)
    strength = walls.bearing_strength((seat.end - seat.start) * t, made.fc, made.code)
    where = f"seat from {basis.units.length(seat.start)} to {basis.units.length(seat.end)}"
    return strength_check("concrete_bearing", Pu, "N", strength, name, where)
