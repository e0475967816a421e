"""A whole floor as equivalent frames in both directions."""

from design.basis import DesignBasis, grouped
from design.forces.equivalent_frames.columns import joint_sections, shares_its_load
from design.forces.equivalent_frames.envelope import FrameEnvelope, rules_for
from design.forces.equivalent_frames.limits import misfits
from design.forces.equivalent_frames.lines import Direction
from design.forces.equivalent_frames.strips import FrameStrip, divided
from design.forces.floors.floor import Floor
from design.forces.floors.loading import FloorLoading
from loadpath.actions.rules import LoadRules


class FramedFloor:
    """Its strips, their forces, and the columns where they cross."""

    def __init__(self, floor: Floor, basis: DesignBasis) -> None:
        loading, rules = FloorLoading(floor, basis), rules_for(floor, basis)
        directions = Direction(floor, 0), Direction(floor, 1)
        divisions = [divided(direction, loading) for direction in directions]
        self.strips = [division.strips for division in divisions]  # along each axis
        self.envelopes = _envelopes([*self.strips[0], *self.strips[1]], rules)
        self.live_reduction = loading.least_reduction
        # For each column, the strips through it, each with which of its supports that is.
        self.crossings: dict[int, list[tuple[FrameStrip, int]]] = {}
        for strip in self.envelopes:
            for at, support in enumerate(strip.line.supports):
                if support.column is not None:
                    self.crossings.setdefault(support.column, []).append((strip, at))
        self.sections = {
            column: list(joint_sections(floor, column, rules.strength, basis.code))
            for column, frames in sorted(self.crossings.items())
            if [strip.axis for strip, _ in frames] == [0, 1] and not shares_its_load(floor, column)
        }
        self.with_shear_reinforcement = {one for one in self.sections if floor.columns[one].reinforcement}
        self.misfits = misfits(directions, divisions) + [
            ("no critical section for punching is found", floor.columns[column].centre)
            for column, own in self.sections.items()
            if not own
        ]


@grouped
def framed(floor: Floor, basis: DesignBasis) -> FramedFloor:
    """Once for all floors that are alike."""
    return FramedFloor(floor, basis)


def _envelopes(strips: list[FrameStrip], rules: LoadRules) -> dict[FrameStrip, FrameEnvelope]:
    """Like frames share one, and so one design."""
    found: dict[FrameStrip, FrameEnvelope] = {}
    for strip in strips:
        like = (one for one in dict.fromkeys(found.values()) if one.response.frame.matches(strip.frame))
        found[strip] = next(like, None) or FrameEnvelope(strip.frame, rules)
    return found
