"""The assessment of one slab of a solved floor."""

from collections import defaultdict
from functools import partial

import numpy as np

from design.assessment.records import Assessment, Check, Term
from design.checkers.post_tensioned import schedule
from design.checkers.post_tensioned.deflection import deflection_checks, thickness_text
from design.checkers.post_tensioned.frame_checks import FrameChecks
from design.checkers.post_tensioned.punching import ColumnHead, PrestressedPunching
from design.checkers.post_tensioned.solution import Solution
from design.checkers.post_tensioned.stated import tendon_inputs
from design.checkers.post_tensioned.strips import TendonStrip
from design.checkers.post_tensioned.trial import TendonTrial
from design.detailing.slab_sheet import SlabSheet, panel_inputs
from design.detailing.stated_bars import stated_bars
from design.forces.floors.floor import Floor
from loadpath.model.elements import Slab
from loadpath.model.inputs import inference
from loadpath.model.kinds import Substance

_MOST_MISFITS = 4
_HELPED = (
    "it does not hold as a flat plate, and its frames leave out the help of its beams, walls or drop panels"
)


class Report:
    """What one slab of a solved floor needs, and how it fares."""

    def __init__(self, slab: Slab, floor: Floor, index: int, solution: Solution, sheet: SlabSheet) -> None:
        self._slab, self._floor, self._index, self._solution, self.sheet = slab, floor, index, solution, sheet
        self._units, self._basis = sheet.basis.units, solution.basis
        self._shares = {
            strip: strip.area.intersection(slab.footprint).area / strip.area.area
            if len(floor.panels) > 1
            else 1.0
            for strip in solution.trials
        }
        self.trials = {strip: trial for strip, trial in solution.trials.items() if self._shares[strip] > 1e-6}
        self.unchecked: list[str] = []
        self._misfits = self._worded_misfits()

    def _worded_misfits(self) -> list[str]:
        places = defaultdict(list)
        for text, place in self._solution.misfits:
            if place is None or self._floor.panel_at(place) is self._floor.panels[self._index]:
                places[text].append(place)
        found = []
        for text, (first, *more) in list(places.items())[:_MOST_MISFITS]:
            others = f", and {len(more)} more" if more else ""
            found.append(f"{text} ({self.sheet.place(first)}{others})" if first else text)
        return found

    def _place(self, strip: TendonStrip, station: float) -> str:
        x, y = (
            np.array([station + strip.start, strip.line.across])
            @ self._floor.axes[[strip.axis, 1 - strip.axis]]
        ).tolist()
        return f"frame along {'xy'[strip.axis]} at {self.sheet.place((x, y))}"

    def _add(self, check: Check, remedy: str, helped: bool) -> None:
        """A frame that leaves out help proves that a slab works, but not that it fails."""
        if (
            helped
            and check.ratio > 1
            and check.id not in ("precompression", "tendon_spacing", "minimum_steel")
        ):
            self.sheet.advice.append(check)
            self.unchecked.append(_HELPED)
        else:
            self.sheet.add(check, remedy)

    def _check_frames(self, groups: dict[tuple[int, TendonTrial], list[TendonStrip]]) -> None:
        for (_, trial), strips in groups.items():
            strip = min(strips, key=lambda one: one.helped)
            counted = strip in self._solution.counted
            checks = FrameChecks(
                trial, counted, partial(self._place, strip), partial(thickness_text, self.sheet)
            )
            for check, remedy in checks.found():
                if check.id == "precompression" and not counted:
                    self.sheet.advice.append(
                        check
                    )  # met by design, and no measure of how hard the slab works
                else:
                    self._add(check, remedy, strip.helped)
        for check in deflection_checks(self.trials, self._floor, self._basis, self.sheet):
            needed = thickness_text(self.sheet, self._basis.panel.h * (1.05 * check.ratio) ** (1 / 3))
            remedy = f"about {needed} of concrete, or shorter spans, for deflection"
            self._add(check, remedy, any(strip.helped for strip in self.trials))

    def _lines(self, strips: list[TendonStrip]) -> str:
        """Each by where its first support is, across the frames."""
        axis, origin = strips[0].axis, self.sheet.origin
        axes = self._floor.axes[[axis, 1 - axis]]
        places = [
            (np.array([one.line.rests[0].station, one.line.across]) @ axes + origin)[1 - axis]
            for one in strips
        ]
        lines = ", ".join(self._units.length(round(place, 3)) for place in places)
        return f"along {'xy'[axis]} at {'yx'[axis]} {lines}"

    def assessment(self, bar_mass: float = 0.0) -> Assessment:
        slab, basis, sheet, solution = self._slab, self._basis, self.sheet, self._solution
        misfit = (
            [f"equivalent frames cannot represent it: {', '.join(self._misfits)}"] if self._misfits else []
        )
        if not self.trials:
            return Assessment(unchecked=tuple(misfit or ["no equivalent frame crosses it"]))
        groups: dict[tuple[int, TendonTrial], list[TendonStrip]] = defaultdict(list)
        for strip, trial in self.trials.items():
            groups[strip.axis, trial].append(strip)
        self._check_frames(groups)
        punching = PrestressedPunching(self._floor, basis, sheet)
        punching.check_joints([joint for joint in solution.joints if joint.punch.panel == self._index])

        needs = []
        for (_, trial), strips in groups.items():
            top = np.array(
                [
                    max(As, punching.top_steel.get(ColumnHead(trial, at), 0.0))
                    for at, As in enumerate(trial.steel[0])
                ]
            )
            bar_mass += schedule.bar_mass(trial, top) * sum(self._shares[strip] for strip in strips)
            if own := schedule.frame_needs(trial, top, strips[0] in solution.counted, self._units):
                needs.append(f"{self._lines(strips)}: {', '.join(own)}")
        designed = bool(self.trials.keys() - solution.counted)
        general = schedule.general_needs(basis, self._units, designed, not slab.overrides.transfer_strength)
        if slab.material.substance is Substance.UNKNOWN:
            strength = self._units.stress(basis.panel.fc)
            general.insert(
                0,
                f"solid concrete of f'c {strength}, since its material is not stated",
            )

        inputs = [
            inference(
                "method", "equivalent frames", "analysed by equivalent frames along its lines of supports"
            )
        ]
        inputs += [*panel_inputs(slab, basis.panel, sheet.basis), *tendon_inputs(slab, basis, self._units)]
        inputs += stated_bars(slab, self._units, "top_mesh", "bottom_mesh", "top_bars", "bottom_bars")
        inputs += sheet.inputs
        if solution.live_reduction < 1:
            text = f"live load reduced span by span, to no less than {solution.live_reduction:.0%}"
            inputs.append(inference("panel_reduction", f"{solution.live_reduction:.3f}", text))
        if misfit:  # what such frames find decides nothing, either way
            return Assessment(
                unchecked=(*misfit, *(why for why in self.unchecked if why != _HELPED)),
                inputs=tuple(inputs),
                advice=(*sheet.checks, *sheet.advice),
            )
        strand = sum(
            schedule.tendon_mass(trial) * self._shares[strip] for strip, trial in self.trials.items()
        )
        return Assessment(
            checks=tuple(sheet.checks),
            requirements=(*general[:1], *needs, *general[1:], *sheet.requirements),
            unchecked=tuple(self.unchecked),
            remedy=sheet.remedy,
            inputs=tuple(inputs),
            advice=tuple(sheet.advice),
            figures=(
                Term("tendons", round(sum(trial.count for trial in self.trials.values()))),
                Term("tendon_mass", strand, "kg"),
                Term("bar_mass", bar_mass, "kg"),
            ),
        )
