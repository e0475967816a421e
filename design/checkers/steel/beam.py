"""Steel beams and girders, bare or composite."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from design import aisc360
from design.assessment.checks import worst_ratio
from design.assessment.records import Assessment, Check
from design.checkers.procedure import Legacy
from design.checkers.steel import bare
from design.checkers.steel.assessment import assessment, fabrication, no_remedy
from design.checkers.steel.common import is_plain_steel
from design.checkers.steel.posts import stiffeners_needed
from design.checkers.steel.sizing import design_beam, lightest_beam
from design.checkers.steel.vibration import VibrationBay, with_vibration
from design.checkers.steel.web_openings import opening_checks, openings_of, softened
from design.forces.likeness import span_likeness
from design.forces.steel.bays import bay_of
from design.forces.steel.bracing import Bracing, bracing
from design.forces.steel.case import BeamCase, case_of, construction_live
from design.forces.steel.flange import SlabFlange, flanges_of, is_poured, on_perimeter, slab_on
from design.forces.table import DesignForces
from loadpath.actions.components import CASES, LoadComponent
from loadpath.analysis.member import Member, SpanAction
from loadpath.model.elements import FrameElement
from loadpath.model.kinds import Role
from loadpath.model.steel import WebOpening
from loadpath.sections import Section

_CURVED = 0.02  # offset over span: beyond this, torsion matters
_NOTCH_AT_SUPPORT = 0.5  # m


class SteelBeamChecker:
    def accepts(self, member: Member) -> bool:
        return is_plain_steel(member, Role.BEAM, Role.BRACE) and isinstance(member.action, SpanAction)

    def check(self, member: Member, table: DesignForces) -> Assessment:
        try:
            found = _assess(member, table)
        except aisc360.OutOfScope as error:
            return Assessment(unchecked=(str(error),))
        needs, traits = tuple(stiffeners_needed(member, table)), tuple(unchecked_traits(member))
        if not needs and not traits:
            return found
        return replace(
            found, requirements=(*found.requirements, *needs), unchecked=(*found.unchecked, *traits)
        )


@dataclass(frozen=True, eq=False)
class _Beam:
    bar: FrameElement
    case: BeamCase
    openings: list[WebOpening]
    wet_may_govern: bool  # even as bare steel

    @property
    def Fy(self) -> float:
        return self.bar.material.strength or 0.0

    def wet_checks(self, case: BeamCase, section: Section) -> list[Check]:
        spans = case.spans if self.wet_may_govern else ()
        return [bare.construction_flexure(case, section, self.Fy, span) for span in spans]

    def assess(self) -> Assessment:
        bar, case = self.bar, self.case
        design = design_beam(case, bar.section, self.Fy, *fabrication(bar))
        found = assessment(bar, case, design)
        checks, unchecked = [*found.checks], []
        checks += [one for one in self.wet_checks(case, bar.section) if one not in found.checks]
        try:
            at_openings = list(opening_checks(case, bar.section, self.Fy, self.openings))
        except aisc360.OutOfScope as error:
            at_openings, unchecked = [], [str(error)]
        if design.studs and worst_ratio(at_openings) > 1:
            at_openings = []
            unchecked = ["a web opening needs the slab's help, and composite action there is not checked"]
        return replace(found, checks=(*checks, *at_openings), unchecked=tuple(unchecked))

    def remedy(self, bay: VibrationBay | None) -> str:
        (studs, camber), units = fabrication(self.bar), self.case.units
        max_depth = self.bar.overrides.max_depth or self.case.settings.steel_max_depth

        def also(case: BeamCase, section: Section) -> bool:
            others = [*self.wet_checks(case, section), *opening_checks(case, section, self.Fy, self.openings)]
            return worst_ratio(others) <= 1 and (bay is None or bay.holds(section))

        shape = self.bar.section.shape
        found = lightest_beam(
            self.case, self.Fy, shape, composite=studs != 0, camber=camber, max_depth=max_depth, also=also
        )
        if found is None and bay and not bay.holds(self.bar.section):
            return "stiffer girders, a heavier slab or a shorter span, against vibration"
        return found.describe(units) if found else no_remedy("rolled section", max_depth, units)


@dataclass(eq=False)
class _Like:
    """The beams of one signature, which may still differ in their bays and slabs."""

    beam: _Beam
    alone: Assessment
    _bare: dict[VibrationBay | None, Assessment | None] = field(default_factory=dict)
    _acting: dict[Hashable, Assessment] = field(default_factory=dict)
    _final: dict[Hashable, Assessment] = field(default_factory=dict)

    def bare(self, bay: VibrationBay | None) -> Assessment | None:
        """None if it has studs, or does not hold without."""
        try:
            return self._bare[bay]
        except KeyError:
            found = with_vibration(self.alone, bay, self.beam.bar.section)
            serves = worst_ratio(found.checks) <= 1 and not fabrication(self.beam.bar)[0]
            return self._bare.setdefault(bay, found if serves else None)

    def under(self, flanges: dict[int, SlabFlange], bay: VibrationBay | None) -> Assessment:
        slabs = tuple(flanges.items())
        if (found := self._final.get((slabs, bay))) is None:
            beam = replace(self.beam, case=replace(self.beam.case, flanges=flanges))
            if slabs not in self._acting:
                self._acting[slabs] = beam.assess() if flanges else self.alone
            found = with_vibration(self._acting[slabs], bay, beam.bar.section)
            if worst_ratio(found.checks) > 1:
                found = replace(found, remedy=beam.remedy(bay))
            self._final[slabs, bay] = found
        return found


def _assess(member: Member, table: DesignForces) -> Assessment:
    """Like beams are worked out once, and the slab is only looked at where bare steel does not serve."""
    bar, memo = member.element, table.memo
    assert isinstance(bar, FrameElement)
    braces, perimeter = bracing(member, table.analysis), on_perimeter(bar, table)
    slab = slab_on(bar, table)
    poured = slab is not None and is_poured(slab) and not bar.overrides.shored
    key = SteelBeamChecker, signature(member, table, braces), perimeter, poured
    like: _Like | None = memo.get(key)
    if like is None:
        openings = openings_of(member)
        case = softened(case_of(member, table, braces, perimeter), openings)
        beam = _Beam(bar, case, openings, poured and _construction_may_govern(member, case))
        like = memo[key] = _Like(beam, beam.assess())
    if bar.role is Role.BRACE and worst_ratio(like.alone.checks) > 1:
        return Assessment(
            unchecked=("it is a tie that sags under its own weight, and its tension is not known",)
        )
    bay = bay_of(member, table)
    return like.bare(bay) or like.under(flanges_of(member, like.beam.case.spans, table), bay)


def signature(member: Member, table: DesignForces, braces: Bracing) -> Hashable:
    """Equal for beams with the same section, spans, loads and bracing."""
    bar, action = member.element, member.action
    assert isinstance(bar, FrameElement) and isinstance(action, SpanAction)
    gaps = [end for gap in (*braces.top, *braces.bottom, *braces.by_floor) for end in gap]
    return (
        span_likeness(member, table),
        (bar.section, bar.material, bar.overrides, bar.details, bar.role, round(bar.weight * 100)),
        (action.piece.sense, round(action.piece.offset * 1e4), len(braces.top), len(braces.bottom)),
        tuple([round(size * 1e5) for size in (*gaps, bar.length, bar.roll, bar.pitch)]),
    )


def _construction_may_govern(member: Member, case: BeamCase) -> bool:
    """Of a bare beam: only if what comes later is hardly heavier than the workers are."""
    total = member.total
    later = 1.2 * total[LoadComponent.SUPERIMPOSED] + 0.6 * 1.6 * (total @ CASES)[1:].max()
    area = total[LoadComponent.AREA_FLOOR] + total[LoadComponent.AREA_ROOF]
    return bool(later < 1.6 * construction_live(case.settings) * area)


def _is_curved(bar: FrameElement, action: SpanAction) -> bool:
    run, limits = action.line, action.beam.limits
    points = np.array(
        [run.point(station)[:2] for station in np.linspace(limits[0], limits[-1], 9).tolist()]
        if len(run.pieces) > 1
        else bar.axis
    )[:, :2]
    chord, offsets = points[-1] - points[0], points - points[0]
    return bool(np.abs(offsets[:, 0] * chord[1] - offsets[:, 1] * chord[0]).max() > _CURVED * (chord @ chord))


def unchecked_traits(member: Member) -> Iterator[str]:
    bar, action = member.element, member.action
    assert isinstance(bar, FrameElement) and isinstance(action, SpanAction)
    run = action.line
    if (len(run.pieces) > 1 or len(bar.axis) > 2) and _is_curved(bar, action):
        yield "it is curved in plan, and torsion is not checked"
    if bar.notches:
        ends = [action.beam.limits[0], action.beam.limits[-1]]
        cut = [s for s, rest in zip(action.beam.supports, run.supports, strict=True) if rest.released]
        if (
            np.abs(action.stations_of(np.array(bar.notches))[:, None] - [*ends, *cut]).min(axis=1).max()
            > _NOTCH_AT_SUPPORT
        ):
            yield "it is notched between its supports"


CHECKER = Legacy(SteelBeamChecker())
