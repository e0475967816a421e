"""A beam's design as an assessment: what it requires, and what was assumed."""

from collections.abc import Iterator

from design.assessment.records import Assessment, Term
from design.basis.design_basis import DesignBasis
from design.checkers.steel.sizing import BeamDesign
from design.forces.properties import FrameProperties
from design.forces.steel.case import BeamCase, construction_live
from design.forces.steel.flange import DIAMETER
from design.requirements.steel import Camber, Steel, StudCount, StudPlacement
from loadpath.codes import Code
from loadpath.display import Units
from loadpath.geometry.shapes import overlapping
from loadpath.model.elements import Element
from loadpath.model.inputs import Input, Origin, as_stated, inference
from loadpath.model.requirements import Requirement
from loadpath.model.settings import Settings
from loadpath.model.steel import Fabrication
from loadpath.sections import Shape


def fabrication(beam: FrameProperties) -> tuple[int | None, float | None]:
    """Studs and camber, from the project file or else the model."""
    stated, modeled = beam.overrides, beam.detail(Fabrication) or Fabrication()
    return (
        modeled.studs if stated.studs is None else stated.studs,
        modeled.camber if stated.camber is None else stated.camber,
    )


def depth_limit(beam: FrameProperties, basis: DesignBasis) -> float | None:
    """Of a remedy for a beam."""
    return beam.overrides.max_depth or basis.settings.steel_max_depth


def assessment(beam: FrameProperties, case: BeamCase, design: BeamDesign) -> Assessment:
    """With the studs and camber that were designed as its conditions."""
    studs, camber = fabrication(beam)
    needs: list[Requirement] = []
    if design.studs and studs is None:
        needs.append(StudCount(design.studs))
    if design.camber and camber is None:
        needs.append(Camber(design.camber))
    if design.ratio <= 1:  # I8.2d: studs are spread evenly unless the drawings say otherwise
        needs += [StudPlacement(one.studs) for one in design.spans if one.bunched]
    if case.code is Code.IBC2024 and not all(span.ductile for span in design.spans):
        needs.append(Steel.STUD_SLIP)
    figures = [Term("studs", studs or design.studs)] * bool(design.studs)
    figures += [Term("camber", design.camber, "m")] * bool(design.camber)
    return Assessment(
        checks=design.checks,
        requirements=tuple(needs),
        inputs=(*_bracing(beam, case), *_stated(beam, case), *_action(beam, case, design)),
        figures=tuple(figures),
    )


def _bracing(beam: FrameProperties, case: BeamCase) -> Iterator[Input]:
    length = case.unbraced_length
    if length is not None:
        text = f"unbraced length {case.basis.units.length(length)}, with Cb 1"
        yield Input("Lb", length, "m", Origin.PROJECT, text, beam.overrides.cite("unbraced_length"))
    else:
        gaps = overlapping(case.braces.top, [(case.spans[0].start, case.spans[-1].end)])
        length = max((end - start for start, end in gaps), default=0.0)
        text = f"unbraced for up to {case.basis.units.length(length)}" if length else "braced by the floor"
        yield Input("Lb", length, "m", Origin.INFERRED, f"top flange {text}")
    if beam.section.shape in (Shape.CHANNEL, Shape.ANGLE):
        yield inference("torsion", "none", "loaded through its shear centre, or held against twist")


def _stated(beam: FrameProperties, case: BeamCase) -> Iterator[Input]:
    own, studs = beam.overrides, fabrication(beam)[0]
    if studs is not None:
        origin = Origin.MODEL if own.studs is None else Origin.PROJECT
        yield Input("studs", studs, "", origin, f"{studs} studs", own.cite("studs"))
    yield from camber_input(beam, case.basis.units)
    yield from shoring_input(beam)
    yield from depth_input(beam, case.basis.settings, case.basis.units)


def camber_input(beam: FrameProperties, units: Units) -> list[Input]:
    """The record of a camber that the model or the project file gives."""
    if (camber := fabrication(beam)[1]) is None:
        return []
    origin = Origin.MODEL if beam.overrides.camber is None else Origin.PROJECT
    return [
        Input("camber", camber, "m", origin, f"{units.size(camber)} camber", beam.overrides.cite("camber"))
    ]


def shoring_input(element: Element | FrameProperties) -> list[Input]:
    """The record that the project file says whether it is shored."""
    text = "shored" if element.overrides.shored else "unshored"
    return as_stated(
        element.overrides.cite("shored"), "shored", text, "", f"{text} while the concrete is wet"
    )


def depth_input(beam: FrameProperties, settings: Settings | None, units: Units) -> list[Input]:
    """A column has no `settings`: the project's limit is for beams."""
    depth, keys = beam.overrides.max_depth, beam.overrides.cite("max_depth")
    if settings and not depth:
        depth, keys = settings.steel_max_depth, settings.cite("steel_max_depth")
    return (
        as_stated(keys, "max_depth", depth, "m", f"a remedy at most {units.size(depth)} deep")
        if depth
        else []
    )


def _action(beam: FrameProperties, case: BeamCase, design: BeamDesign) -> Iterator[Input]:
    units, settings, studs = case.basis.units, case.basis.settings, fabrication(beam)[0]
    if any(check.id.startswith("construction") for check in design.checks):
        load = construction_live(settings)
        origin = Origin.DEFAULT if settings.construction_live is None else Origin.PROJECT
        text = f"unshored, with {units.pressure(load)} of construction live load"
        yield Input("construction_live", load, "Pa", origin, text, settings.cite("construction_live"))
    if not design.studs:
        if studs:
            why = (
                "are too few, or too far apart, to count on"
                if case.flanges
                else "have no slab that they can act with"
            )
            yield inference("composite", "no", f"checked as bare steel: its studs {why}")
        elif studs is None and case.braces.by_floor:
            yield inference("composite", "no", "checked as bare steel, with no composite action")
        return
    diameter = settings.stud_diameter or DIAMETER
    origin = Origin.PROJECT if settings.stud_diameter else Origin.DEFAULT
    yield Input(
        "stud_diameter",
        diameter,
        "m",
        origin,
        f"{units.size(diameter)} headed studs",
        settings.cite("stud_diameter"),
    )
    for span, one in zip(case.spans, design.spans, strict=True):
        if not one.studs:
            continue
        flange = case.flanges[span.index]
        ribs = f" on {units.size(flange.hr)} ribs {'across' if flange.rib_pitch else 'along'} it" * bool(
            flange.hr
        )
        text = f"acts with {units.size(flange.tc)} of concrete, {units.length(flange.b)} wide{ribs}"
        yield Input("effective_width", flange.b, "m", Origin.INFERRED, text)
        if len(one.studs) > 1:
            counts = ", ".join(map(str, one.studs))
            yield inference("stud_layout", counts, f"studs placed {counts} between its concentrated loads")
