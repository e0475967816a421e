"""The assessment of one slab of a two-way floor."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

import numpy as np

from design.assessment.records import Assessment, Check, Term
from design.checkers.post_tensioned import schedule
from design.checkers.post_tensioned.deflection import deflection_checks
from design.checkers.post_tensioned.frame_checks import FrameChecks
from design.checkers.post_tensioned.punching import check_joints, top_steel
from design.checkers.post_tensioned.solution import solved
from design.checkers.post_tensioned.specification import Specification, tendon_inputs
from design.checkers.post_tensioned.trial import TendonTrial
from design.checkers.post_tensioned.walls import check_walls
from design.detailing.slab_sheet import SlabSheet, built_thickness, panel_inputs
from design.detailing.stated_bars import stated_bars
from design.forces.equivalent_frames.floor import FramedFloor
from design.forces.equivalent_frames.slab import PostTensionedForces
from design.forces.equivalent_frames.strips import FrameStrip
from design.forces.floors.demands import SlabDemands
from design.requirements.post_tensioned import AlongFrames
from design.requirements.two_way import AsSolidConcrete, ThickerForDeflection, WallAsDeepBeam
from loadpath.geometry.shapes import Array
from loadpath.model.inputs import Input, Origin, inference
from loadpath.model.kinds import Substance
from loadpath.model.requirements import Requirement

_MOST_MISFITS = 4
_HELPED = (
    "it does not hold as a flat plate, and its frames leave out the help of its beams, walls or drop panels"
)
_RULES = ("precompression", "tendon_spacing", "minimum_steel")  # which no such help changes
_LAYOUT = Input(
    "tendon_layout",
    "as the standard requires",
    "",
    Origin.DEFAULT,
    "two tendons through each column each way, and its top bars within 1.5 thicknesses of it",
)


class TwoWayReport:
    """What one slab of a framed floor needs, and how it fares."""

    def __init__(self, forces: PostTensionedForces, frames: FramedFloor, spec: Specification) -> None:
        self._forces, self._frames, self._spec = forces, frames, spec
        self._solution, self._sheet = solved(forces, frames, spec), SlabSheet(spec.basis, forces.floor.origin)
        whole, footprint = len(forces.floor.panels) == 1, forces.slab.footprint
        self._shares = {
            strip: 1.0 if whole else strip.area.intersection(footprint).area / strip.area.area
            for strip in self._solution.trials
        }
        self._trials = {
            strip: trial for strip, trial in self._solution.trials.items() if self._shares[strip] > 1e-6
        }
        self._groups: dict[tuple[int, TendonTrial], list[FrameStrip]] = defaultdict(list)
        for strip, trial in self._trials.items():
            self._groups[strip.axis, trial].append(strip)
        self._needs_help = False  # whether a frame that leaves out help is over a limit

    def assessment(self) -> Assessment:
        """What frames find decides nothing, either way, where they do not represent the slab."""
        forces, sheet, misfit = self._forces, self._sheet, self._misfit()
        if not self._trials:
            return Assessment(unchecked=(misfit or "no equivalent frame crosses it",))
        deep_walls = [
            one for one in forces.floor.deep_walls if one.footprint.intersects(forces.slab.footprint)
        ]
        sheet.requirements += [*forces.continuity, *(WallAsDeepBeam(wall.identity) for wall in deep_walls)]
        bar_mass = check_walls(forces, forces.plate, sheet) if isinstance(forces.plate, SlabDemands) else 0.0
        self._check_frames()
        self._check_deflection()
        joints = [joint for joint in self._solution.joints if joint.site.panel == forces.index]
        check_joints(joints, forces.floor, sheet)
        if misfit:
            return Assessment(
                unchecked=(misfit, *self._unchecked()),
                inputs=self._inputs(),
                advice=(*sheet.checks, *sheet.advice),
            )
        tops = {trial: top_steel(trial, joints) for _, trial in self._groups}
        return Assessment(
            checks=tuple(sheet.checks),
            requirements=self._requirements(tops),
            unchecked=(*self._unchecked(), *[_HELPED] * self._needs_help),
            remedy=sheet.remedy,
            inputs=self._inputs(),
            advice=tuple(sheet.advice),
            figures=self._figures(tops, bar_mass),
        )

    def _misfit(self) -> str:
        floor, places, found = self._forces.floor, defaultdict(list), []
        for text, place in self._frames.misfits:
            if place is None or floor.panel_at(place) is floor.panels[self._forces.index]:
                places[text].append(place)
        for text, (first, *more) in list(places.items())[:_MOST_MISFITS]:
            others = f", and {len(more)} more" if more else ""
            found.append(f"{text} ({self._sheet.place(first)}{others})" if first else text)
        return f"equivalent frames cannot represent it: {', '.join(found)}" if found else ""

    def _unchecked(self) -> Iterator[str]:
        if not self._forces.all_stressed:
            yield "it is continuous with a slab that is not post-tensioned"
        if self._forces.folded:
            yield "equivalent frames cannot represent a folded plate"
        if isinstance(self._forces.plate, str):
            yield self._forces.plate

    def _place(self, strip: FrameStrip, station: float) -> str:
        return f"frame along {'xy'[strip.axis]} at {self._sheet.place(strip.place(station))}"

    def _add(self, check: Check, remedy: Requirement, helped: bool) -> None:
        """A frame that leaves out help proves that a slab works, but not that it fails."""
        if helped and check.ratio > 1 and check.id not in _RULES:
            self._sheet.advice.append(check)
            self._needs_help = True
        else:
            self._sheet.add(check, remedy)

    def _check_frames(self) -> None:
        for (_, trial), strips in self._groups.items():
            strip = min(strips, key=lambda one: one.helped)
            counted = strip in self._solution.counted
            for check, remedy in FrameChecks(trial, counted, partial(self._place, strip)).of_two_way_frame():
                # Designed tendons always give it, so it is no measure of how hard the slab works.
                if check.id == "precompression" and not counted:
                    self._sheet.advice.append(check)
                else:
                    self._add(check, remedy, strip.helped)

    def _check_deflection(self) -> None:
        spec, helped = self._spec, any(strip.helped for strip in self._trials)
        for check in deflection_checks(self._trials, self._forces.floor, spec, self._sheet):
            needed = built_thickness(spec.panel.h * (1.05 * check.ratio) ** (1 / 3), spec.basis)
            self._add(check, ThickerForDeflection(needed), helped)

    def _line(self, strip: FrameStrip) -> float:
        """Where its first support is across the frames, in the model's world coordinates."""
        place = np.add(strip.place(float(strip.frame.supports[0])), self._forces.floor.origin)
        return round(float(place[1 - strip.axis]), 3)

    def _requirements(self, tops: dict[TendonTrial, Array]) -> tuple[Requirement, ...]:
        slab, counted = self._forces.slab, self._solution.counted
        general = schedule.general_needs(slab, self._spec, bool(self._trials.keys() - counted))
        if slab.material.substance is Substance.UNKNOWN:
            general.insert(0, AsSolidConcrete(self._spec.panel.fc))
        frames = [
            AlongFrames(axis, tuple(map(self._line, strips)), own)
            for (axis, trial), strips in self._groups.items()
            if (own := schedule.frame_needs(trial, tops[trial], strips[0] in counted))
        ]
        return (*general[:1], *frames, *general[1:], *self._sheet.requirements)

    def _inputs(self) -> tuple[Input, ...]:
        slab, spec, reduction = self._forces.slab, self._spec, self._frames.live_reduction
        found = [
            inference(
                "method", "equivalent frames", "analysed by equivalent frames along its lines of supports"
            ),
            *panel_inputs(slab, spec.panel, spec.basis),
            *tendon_inputs(slab, spec),
            _LAYOUT,
            *stated_bars(slab, spec.basis.units, "top_mesh", "bottom_mesh", "top_bars", "bottom_bars"),
            *self._sheet.inputs,
        ]
        if reduction < 1:
            text = f"live load reduced span by span, to no less than {reduction:.0%}"
            found.append(inference("panel_reduction", f"{reduction:.3f}", text))
        return tuple(found)

    def _figures(self, tops: dict[TendonTrial, Array], at_walls: float) -> tuple[Term, ...]:
        shares = dict.fromkeys(tops, 0.0)
        for strip, trial in self._trials.items():
            shares[trial] += self._shares[strip]
        strand = sum(schedule.tendon_mass(trial) * share for trial, share in shares.items())
        bars = sum(schedule.bar_mass(trial, tops[trial]) * share for trial, share in shares.items())
        return (
            Term("tendons", round(sum(trial.count for trial in self._trials.values()))),
            Term("tendon_mass", strand, "kg"),
            Term("bar_mass", at_walls + bars, "kg"),
        )
