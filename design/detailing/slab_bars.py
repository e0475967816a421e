"""The bars of a slab: those that are known, or a buildable arrangement for each kind of strip."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import chain

from design import aci318
from design.aci318.bars import STEEL_WEIGHT
from design.aci318.flexure import tension_controlled_moment
from design.aci318.two_way.strips import widest_bar_spacing
from design.basis.design_basis import DesignBasis
from design.detailing.bars import first_that, tight_options
from design.forces.floors.demands import DesignStrip
from design.forces.floors.panel import Panel
from design.requirements.two_way import BottomMesh, CrossBars, MeshByStrip, SlabFace, StripBars
from loadpath.codes import Code
from loadpath.model.reinforcement import Rebar, Reinforcement, SpacedBars
from loadpath.model.requirements import Requirement
from loadpath.units import GRAVITY, INCH

Group = tuple[bool, str]  # top or bottom, and the kind of strip

_SIZES = range(3, 12)
_CLOSEST = 2.5 * INCH  # the spacing that can still be placed
_LAPS = 1.1
_SPARE = 1 + 1e-6  # bars that give exactly the area needed must not fail by the rounding of arithmetic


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

    def arranged(self, moments: dict[float, float], least: float = 0.0) -> SpacedBars | None:
        """For a moment per width at each thickness, with an area of `least` per width or more."""
        h, most = max(moments), cache(self.most)
        needed = cache(lambda bar: max(least, self.least(h), self._required(moments, bar)))

        def works(bars: SpacedBars) -> bool:
            return needed(bars.bar) * (1 - 1e-9) <= bars.area_per_length <= most(h, bars.bar)

        tight = (one for size in self._sizes for one in self._tight(size))
        if drawn := first_that(works, chain(self._usual, tight)):
            return drawn
        for size in self._sizes:  # a section so full that any rounding takes it past a limit
            bar = self.basis.bars[size]
            spacing = min(bar.area / needed(bar), self._widest)
            if spacing >= self._closest(bar):
                return SpacedBars(bar, spacing)
        return None

    def fullest(self, h: float) -> SpacedBars:
        """The most steel that is of any use, in the smallest bars that can give it."""
        bars = self.basis.bars
        fits = (size for size in self._sizes if bars[size].area / self.most(h, bars[size]) >= _CLOSEST)
        size = next(fits, self._sizes[-1])
        most, options = self.most(h, bars[size]), self._tight(size)
        found = first_that(lambda one: one.area_per_length <= most, reversed(options))
        return found or SpacedBars(bars[size], bars[size].area / most)

    def _required(self, moments: dict[float, float], bar: Rebar) -> float:
        """Per width. Infinite if no tension-controlled section takes the moments."""
        fc, fy = self.panel.fc, self.panel.fy
        areas = (
            aci318.required_steel(Mu, 1.0, self.depth(h, bar), fc, fy, self.code) for h, Mu in moments.items()
        )
        return _SPARE * max(math.inf if area is None else area for area in areas)

    @cached_property
    def _sizes(self) -> list[int]:
        """From the size that the depth for punching assumes. Larger bars lose depth, so they come later."""
        sizes = [size for size in _SIZES if self.basis.bars[size].diameter >= self.panel.db - 1e-4]
        return sizes or [_SIZES[-1]]

    @cached_property
    def _usual(self) -> list[SpacedBars]:
        """The two smallest sizes, with room between the bars."""
        bars, roomy = self.basis.bars, self.basis.bars.step(5 * INCH, 0.125)
        return [one for size in self._sizes[:2] for one in tight_options(bars, size, self._widest, roomy)]

    def _tight(self, size: int) -> list[SpacedBars]:
        return tight_options(self.basis.bars, size, self._widest, self._closest(self.basis.bars[size]))

    @property
    def _widest(self) -> float:
        return widest_bar_spacing(self.panel.h)

    def _closest(self, bar: Rebar) -> float:
        return min(max(_CLOSEST, 2 * bar.diameter), self._widest)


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
        self._least: dict[Group, float] = defaultdict(float)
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
            found = self.designer.arranged(moments, self._least[group])
            self._chosen[group] = found or self.designer.fullest(max(moments))
        return self._chosen[group]

    def raise_to(self, group: Group, area: float) -> None:
        """For something other than flexure, and no further than is of use."""
        designer = self.designer
        area = min(area, designer.fullest(designer.panel.h).area_per_length)
        if group[0] not in self.known and area > self.of(group).area_per_length:
            self._least[group] = area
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
