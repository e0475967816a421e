"""A beam's design as an assessment: what it requires, and what was assumed."""

from collections.abc import Iterator

from design.assessment.records import Assessment, Term
from design.checkers.steel.sizing import BeamDesign, camber_text
from design.forces.steel.case import BeamCase, construction_live
from design.forces.steel.flange import DIAMETER
from loadpath.codes import Code
from loadpath.display import Units
from loadpath.geometry.shapes import overlapping
from loadpath.model.elements import Element, FrameElement
from loadpath.model.inputs import Input, Origin, as_stated, inference
from loadpath.model.settings import Settings
from loadpath.model.steel import Fabrication
from loadpath.sections import Shape


def fabrication(bar: FrameElement) -> tuple[int | None, float | None]:
    """Studs and camber, from the project file or else the model."""
    stated, modeled = bar.overrides, bar.detail(Fabrication) or Fabrication()
    return (
        modeled.studs if stated.studs is None else stated.studs,
        modeled.camber if stated.camber is None else stated.camber,
    )


def no_remedy(kind: str, max_depth: float | None, units: Units) -> str:
    within = f" up to {units.size(max_depth)} deep" if max_depth else ""
    return f"a shorter span or less load: no {kind}{within} works"


def assessment(bar: FrameElement, case: BeamCase, design: BeamDesign) -> Assessment:
    studs, camber = fabrication(bar)
    needs = []
    if design.studs and studs is None:
        needs.append(f"{design.studs} studs")
    if design.camber and camber is None:
        needs.append(camber_text(design.camber, case.units))
    for one in design.spans:
        if (
            one.bunched and design.ratio <= 1
        ):  # I8.2d: studs are spread evenly unless the drawings say otherwise
            counts = ", ".join(map(str, one.studs))
            where = (
                f"{counts} between its concentrated loads"
                if len(one.studs) > 1
                else "half to each side of the greatest moment"
            )
            needs.append(f"studs placed {where}")
    if case.code is Code.IBC2024 and not all(span.ductile for span in design.spans):
        needs.append("proof that so few studs can slip enough on this span (AISC 360-22 I3.2d)")
    figures = [Term("studs", studs or design.studs)] * bool(design.studs)
    figures += [Term("camber", design.camber, "m")] * bool(design.camber)
    return Assessment(
        checks=design.checks,
        requirements=tuple(needs),
        inputs=(*_bracing(bar, case), *_stated(bar, case), *_action(bar, case, design)),
        figures=tuple(figures),
    )


def _bracing(bar: FrameElement, case: BeamCase) -> Iterator[Input]:
    length = case.unbraced_length
    if length is not None:
        text = f"unbraced length {case.units.length(length)}, with Cb 1"
        yield Input("Lb", length, "m", Origin.PROJECT, text, bar.overrides.cite("unbraced_length"))
    else:
        gaps = overlapping(case.braces.top, [(case.spans[0].start, case.spans[-1].end)])
        length = max((end - start for start, end in gaps), default=0.0)
        text = f"unbraced for up to {case.units.length(length)}" if length else "braced by the floor"
        yield Input("Lb", length, "m", Origin.INFERRED, f"top flange {text}")
    if bar.section.shape in (Shape.CHANNEL, Shape.ANGLE):
        yield inference("torsion", "none", "loaded through its shear centre, or held against twist")


def _stated(bar: FrameElement, case: BeamCase) -> Iterator[Input]:
    own, studs = bar.overrides, fabrication(bar)[0]
    if studs is not None:
        origin = Origin.MODEL if own.studs is None else Origin.PROJECT
        yield Input("studs", studs, "", origin, f"{studs} studs", own.cite("studs"))
    yield from camber_input(bar, case.units)
    yield from shoring_input(bar)
    yield from depth_input(bar, case.settings, case.units)


def camber_input(bar: FrameElement, units: Units) -> list[Input]:
    if (camber := fabrication(bar)[1]) is None:
        return []
    origin = Origin.MODEL if bar.overrides.camber is None else Origin.PROJECT
    return [Input("camber", camber, "m", origin, camber_text(camber, units), bar.overrides.cite("camber"))]


def shoring_input(element: Element) -> list[Input]:
    text = "shored" if element.overrides.shored else "unshored"
    return as_stated(
        element.overrides.cite("shored"), "shored", text, "", f"{text} while the concrete is wet"
    )


def depth_input(bar: FrameElement, settings: Settings | None, units: Units) -> list[Input]:
    """A column has no `settings`: the project's limit is for beams."""
    depth, keys = bar.overrides.max_depth, bar.overrides.cite("max_depth")
    if settings and not depth:
        depth, keys = settings.steel_max_depth, settings.cite("steel_max_depth")
    return (
        as_stated(keys, "max_depth", depth, "m", f"a remedy at most {units.size(depth)} deep")
        if depth
        else []
    )


def _action(bar: FrameElement, case: BeamCase, design: BeamDesign) -> Iterator[Input]:
    units, settings, studs = case.units, case.settings, fabrication(bar)[0]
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
