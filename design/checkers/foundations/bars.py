"""The layers of bars in a footing: those that are stated, or the lightest that work."""

from dataclasses import dataclass

from design.aci318 import concrete_shear_strength, minimum_slab_steel, required_steel
from design.aci318.flexure import tension_controlled_moment
from design.basis.catalogue import BarCatalogue
from design.detailing.bars import providing, spaced_options
from design.detailing.materials import Materials
from design.forces.foundations.demands import FootingCut
from loadpath.model.reinforcement import BarGroup, Rebar, Reinforcement, SpacedBars
from loadpath.units import INCH

_WIDEST, _CLOSEST = 18 * INCH, 0.1  # m between bars
_SIZES = range(4, 12)
_MOST_FOR_SHEAR = 0.015  # of b d: more bars than this only to raise Vc is no design


@dataclass(frozen=True, slots=True)
class Layer:
    """The bars that run one way at one face."""

    area: float  # per width
    bar: Rebar
    bars: SpacedBars | tuple[BarGroup, ...]


Layers = dict[tuple[int, bool], Layer]  # by their axis, and whether they are at the top


@dataclass(frozen=True, slots=True, kw_only=True)
class FootingSection:
    """A footing's section."""

    h: float
    materials: Materials
    bar: Rebar  # the largest, which sets d
    one_way: bool
    on_piles: bool

    @property
    def d(self) -> float:
        """To the bars of a strip, or to between the two layers of any other."""
        return max(self.h - self.materials.cover - self.bar.diameter / (1 + self.one_way), 0.1 * self.h)

    @property
    def least(self) -> float:
        """The minimum steel, per width."""
        return minimum_slab_steel(1.0, self.h, self.materials.fy, self.materials.code)


def usual_bar(h: float, catalogue: BarCatalogue) -> Rebar:
    """The size that d is first worked out with, for this thickness."""
    return catalogue[8 if h > 23 * INCH else 6 if h > 15 * INCH else 5]


def stated_layers(known: Reinforcement, size: tuple[float, float], one_way: bool) -> Layers:
    """A mesh's main bars run the long way, or across a strip. A count holds each way, or along a strip."""
    found = {}
    for top, mesh, groups in (
        (False, known.bottom_mesh, known.bottom_bars),
        (True, known.top_mesh, known.top_bars),
    ):
        if mesh:
            pair = (mesh.main, mesh.cross) if mesh.direction is None else (mesh.weaker, mesh.weaker)
            for axis, bars in enumerate(pair[::-1] if one_way else pair):
                if bars:
                    found[axis, top] = Layer(bars.area_per_length, bars.bar, bars)
        elif groups:
            area, bar = (
                sum(one.area for one in groups),
                max((one.bar for one in groups), key=lambda b: b.area),
            )
            for axis in (0,) if one_way else (0, 1):
                found[axis, top] = Layer(area / size[1 - axis], bar, groups)
    return found


def area_for_moment(cut: FootingCut, plate: FootingSection) -> float:
    """Per width. Where no area works, the most that keeps the section tension-controlled."""
    m = plate.materials
    most = tension_controlled_moment(1.0, plate.d, m.fc, m.fy, m.code)
    return required_steel(min(cut.value / cut.width, 0.999 * most), 1.0, plate.d, m.fc, m.fy, m.code) or 0.0


def area_for_shear(cut: FootingCut, plate: FootingSection) -> float:
    """Per width. By ACI 318-19 Vc grows with the cube root of it. It stops at what is sensible."""
    m, most = plate.materials, _MOST_FOR_SHEAR * plate.d
    low, high = (
        concrete_shear_strength(1.0, plate.d, area, m.fc, m.code, lam=m.lam, sized=plate.on_piles).design
        for area in (most / 8, most)
    )
    share = cut.value / cut.width / high
    return 0.0 if low == high else 1.001 * most * min(share, 1.0) ** 3


def designed_layer(area: float, plate: FootingSection, catalogue: BarCatalogue) -> Layer:
    """The cheapest with this area per width, of larger bars than set d only if it must be."""
    area, widest = max(area, plate.least), min(_WIDEST, 3 * plate.h)
    options = spaced_options(catalogue, _SIZES, widest, _CLOSEST)
    options.sort(key=lambda bars: max(bars.bar.diameter, plate.bar.diameter))
    # A very thick mat needs several layers, which are given as one at a closer spacing.
    options += spaced_options(catalogue, _SIZES[-1:], min(catalogue[_SIZES[-1]].area / area, widest))[:1]
    bars = providing(area, options)
    return Layer(bars.area_per_length, bars.bar, bars)
