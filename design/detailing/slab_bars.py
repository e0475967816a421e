"""The bars of a slab: those that are known, or a buildable arrangement for each kind of strip."""

import math
from collections import defaultdict
from dataclasses import dataclass

from design import aci318
from design.aci318.bars import STEEL_WEIGHT
from design.aci318.flexure import tension_controlled_moment
from design.aci318.two_way.strips import widest_bar_spacing
from design.basis.design_basis import DesignBasis
from design.forces.floors.demands import DesignStrip
from design.forces.floors.panel import Panel
from design.requirements.two_way import BottomMesh, CrossBars, MeshByStrip, SlabFace, StripBars
from loadpath.codes import Code
from loadpath.model.reinforcement import Rebar, Reinforcement, SpacedBars
from loadpath.model.requirements import Requirement
from loadpath.units import GRAVITY, INCH

Group = tuple[bool, str]  # top or bottom, and the kind of strip

_CLOSEST = (5 * INCH, 2.5 * INCH)  # the spacing that is aimed for, and the one that can still be placed
_LAPS = 1.1


def face_of(top: bool) -> SlabFace:
    """As a requirement names it."""
    return SlabFace.TOP if top else SlabFace.BOTTOM


@dataclass(frozen=True)
class Designer:
    """Chooses the bars for a unit width of one slab."""

    panel: Panel
    basis: DesignBasis

    @property
    def code(self) -> Code:
        """The building code."""
        return self.basis.code

    def depth(self, h: float, bar: Rebar) -> float:
        """To the inner layer, since either may be placed there."""
        return max(h - self.panel.cover - 1.5 * bar.diameter, h / 4)

    def least(self, h: float) -> float:
        """The minimum steel per width."""
        return aci318.minimum_slab_steel(1.0, h, self.panel.fy, self.code)

    def most(self, h: float, bar: Rebar) -> float:
        """Per width, for the section to be tension-controlled."""
        section = 1.0, self.depth(h, bar), self.panel.fc, self.panel.fy, self.code
        return aci318.required_steel(0.9999 * tension_controlled_moment(*section), *section) or 0.0

    @property
    def sizes(self) -> list[Rebar]:
        """From the size that the depth for punching assumes."""
        return [
            bar
            for size, bar in self.basis.bars.bars.items()
            if bar.diameter >= self.panel.db - 1e-4 and size <= 11
        ]

    def arranged(self, moments: dict[float, float], floor: float = 0.0) -> SpacedBars | None:
        """For a moment per width at each thickness, with at least `floor` per width."""
        panel, step = self.panel, self._step
        sizes = self.sizes or [self.basis.bars[11]]
        for closest in _CLOSEST:
            for bar in sizes[: 2 if closest == _CLOSEST[0] else None]:
                needs = [
                    aci318.required_steel(Mu, 1.0, self.depth(h, bar), panel.fc, panel.fy, self.code)
                    for h, Mu in moments.items()
                ]
                if None in needs:
                    break
                area = max(floor, self.least(max(moments)), *(need or 0.0 for need in needs))
                spacing = min(bar.area / area, widest_bar_spacing(panel.h))
                rounded = math.floor(spacing / step + 1e-9) * step
                # Rounding must not take a full section past its limit.
                spacing = (
                    rounded if rounded and bar.area / rounded <= self.most(max(moments), bar) else spacing
                )
                if spacing >= min(max(closest, 2 * bar.diameter), widest_bar_spacing(panel.h) - step):
                    return SpacedBars(bar, spacing)
        return None

    def fullest(self, h: float) -> SpacedBars:
        """The most steel that is of any use."""
        bar = next(
            (bar for bar in self.sizes if bar.area / self.most(h, bar) >= _CLOSEST[1]), self.basis.bars[11]
        )
        spacing = max(bar.area / self.most(h, bar), _CLOSEST[1])
        return SpacedBars(bar, math.ceil(spacing / self._step - 1e-9) * self._step)

    @property
    def _step(self) -> float:
        return self.basis.bars.step(INCH / 2, 0.01)


class Bars:
    """Each group of strips has one arrangement, the same each way."""

    def __init__(self, strips: list[DesignStrip], known: Reinforcement, designer: Designer) -> None:
        self.designer = designer
        meshes = {True: known.top_mesh, False: known.bottom_mesh}
        self.known = {top: mesh.weaker or mesh.main for top, mesh in meshes.items() if mesh}
        self._one_way = [top for top, mesh in meshes.items() if mesh and not mesh.cross]
        self._moments: dict[Group, dict[float, float]] = defaultdict(dict)
        self._covers: dict[Group, float] = defaultdict(float)
        for strip in strips:
            own = self._moments[strip.top, strip.kind]
            own[strip.h] = max(own.get(strip.h, 0.0), strip.Mu / strip.width)
            self._covers[strip.top, strip.kind] += strip.covers
        self._floors: dict[Group, float] = defaultdict(float)
        self._chosen: dict[Group, SpacedBars] = {}

    @property
    def groups(self) -> list[Group]:
        """Those that have a strip."""
        return sorted(self._moments)

    def of(self, group: Group) -> SpacedBars:
        """The stated bars of a group, or else the lightest that its strips need."""
        if group[0] in self.known:
            return self.known[group[0]]
        if group not in self._chosen:
            moments = self._moments[group] = self._moments[group] or {self.designer.panel.h: 0.0}
            found = self.designer.arranged(moments, self._floors[group])
            self._chosen[group] = found or self.designer.fullest(max(moments))
        return self._chosen[group]

    def raise_to(self, group: Group, area: float) -> None:
        """For something other than flexure, and no further than is of use."""
        designer = self.designer
        area = min(area, designer.fullest(designer.panel.h).area_per_length)
        if group[0] not in self.known and area > self.of(group).area_per_length:
            self._floors[group] = area
            del self._chosen[group]

    def requirements(self) -> list[Requirement]:
        """The bars that were chosen, and those that are stated only one way."""
        found: list[Requirement] = []
        for top in (False, True):
            if top in self._one_way:
                found.append(CrossBars(face_of(top), self.known[top]))
            places = defaultdict(list)
            for group in (one for one in self.groups if one[0] == top and top not in self.known):
                places[self.of(group)].append(group[1])
            layers = tuple(StripBars(bars, tuple(kinds)) for bars, kinds in places.items())
            if len(layers) == 1 and not top:
                found.append(BottomMesh(layers[0].bars))
            elif layers:
                found.append(MeshByStrip(face_of(top), layers))
        return found

    @property
    def mass(self) -> float:
        """Of all the bars with their laps, in kg."""
        volume = sum(self.of(group).area_per_length * area for group, area in self._covers.items())
        return _LAPS * volume * STEEL_WEIGHT / GRAVITY
