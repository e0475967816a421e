"""The bars at the top or bottom of a beam or slab: those that are known, and those that could be built."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from design.aci318.beams import clear_spacing, crack_control_spacing
from design.aci318.flexure import Flange
from design.basis.catalogue import BarCatalogue
from design.detailing.bars import counted_options, ladder, spaced_options
from design.detailing.materials import Materials
from design.detailing.stated_bars import by_size, groups_text, spaced_text
from design.requirements.concrete import GroupedBars
from loadpath.display import Units
from loadpath.model.reinforcement import BarGroup, PlacedBar, Rebar, SpacedBars
from loadpath.units import INCH

_MOST_LAYERS, _MOST_BARS = 3, 120
_DEEPEST = 0.42  # of the section: the innermost layer stays clear of mid-depth
_ONE_BAR = 6 * INCH  # a narrower web may have one bar in a layer
_STEP = 1.03  # between the areas of two arrangements worth trying


@dataclass(frozen=True, slots=True)
class SpanSection:
    """A beam, or one metre of a one-way slab."""

    bw: float
    h: float
    materials: Materials
    catalogue: BarCatalogue
    flange: Flange | None = None  # at the top
    slab: bool = False
    known_stirrup: Rebar | None = None

    @property
    def stirrup(self) -> float:
        """The room left for stirrups."""
        return (self.known_stirrup or self.catalogue[4]).diameter

    @property
    def bar_cover(self) -> float:
        """Clear, to the main bars."""
        return self.materials.cover + (0.0 if self.slab else self.stirrup)


@dataclass(frozen=True, slots=True)
class Face:
    """The bars at the top or the bottom of a section."""

    area: float
    inset: float  # from the face to the centroid of the bars
    outer: float  # and to the outer layer
    spacing: float  # between centres in that layer
    bars: GroupedBars | SpacedBars | None = None


def faces_text(bottom: Face | None, top: Face | None, units: Units) -> list[str]:
    """Known bars, for the text of an input."""
    return [f"{_text(face.bars, units)} {name}" for face, name in ((bottom, "bottom"), (top, "top")) if face]


def _text(bars: GroupedBars | SpacedBars | None, units: Units) -> str:
    if isinstance(bars, GroupedBars):
        return groups_text(bars.groups) + (f" in {bars.layers} layers" if bars.layers > 1 else "")
    return spaced_text(bars, units) if bars else "no bars"


def beam_face(groups: Sequence[BarGroup], section: SpanSection) -> Face:
    """In as few layers as they fit, with the largest bars outermost."""
    bars = sorted((one.bar for one in groups for _ in range(one.count)), key=lambda bar: -bar.diameter)
    db, room = bars[0].diameter, section.bw - 2 * section.bar_cover
    in_layer = _in_layer(db, section)
    outer, layers = section.bar_cover + db / 2, math.ceil(len(bars) / in_layer)
    area = sum(bar.area for bar in bars)
    inset = outer + sum(bar.area * (index // in_layer) for index, bar in enumerate(bars)) * (db + INCH) / area
    count = min(len(bars), in_layer)
    spacing = (room - db) / (count - 1) if count > 1 else section.bw
    return Face(area, inset, outer, spacing, GroupedBars(tuple(groups), layers))


def _in_layer(db: float, section: SpanSection) -> int:
    room = section.bw - 2 * section.bar_cover
    return max(math.floor((room + clear_spacing(db)) / (db + clear_spacing(db)) + 1e-3), 1)


def placed_face(bars: Sequence[PlacedBar], insets: Sequence[float], bw: float) -> Face:
    """Of modeled bars, each at its distance from the face."""
    area, outer = sum(one.bar.area for one in bars), min(insets)
    inset = sum(one.bar.area * own for one, own in zip(bars, insets, strict=True)) / area
    layer = sorted(one.across for one, own in zip(bars, insets, strict=True) if own < outer + INCH)
    spacing = max((b - a for a, b in pairwise(layer)), default=bw)
    return Face(area, inset, outer, spacing, GroupedBars(by_size(bars)))


def slab_face(bars: SpacedBars, section: SpanSection) -> Face:
    """One layer, at the cover."""
    inset = section.bar_cover + bars.bar.diameter / 2
    return Face(bars.area_per_length * section.bw, inset, inset, bars.spacing, bars)


def widest_spacing(section: SpanSection) -> float:
    """ACI 318-19 24.3.2 and 7.7.2.3, 318-11 10.6.4 and 10.5.4."""
    # Cover beyond two inches is for durability, and would otherwise leave no spacing at all.
    cracks = crack_control_spacing(min(section.bar_cover, 3.5 * INCH), section.materials.fy)
    return min(cracks, 3 * section.h, 18 * INCH) if section.slab else cracks


def buildable_faces(section: SpanSection) -> tuple[Face, ...]:
    """Those worth trying first, from the lightest to the heaviest that fits."""
    return _buildable(replace(section, flange=None))[0]


def spare_faces(section: SpanSection) -> tuple[Face, ...]:
    """All the others that fit. Near the limit of a section, one of these may be the only one that works."""
    return _buildable(replace(section, flange=None))[1]


def fullest_faces(section: SpanSection) -> tuple[Face, ...]:
    """From the heaviest, those that lie nearer the face than any heavier one. One of them is strongest."""
    return _buildable(replace(section, flange=None))[2]


@lru_cache(maxsize=1024)
def _buildable(section: SpanSection) -> tuple[tuple[Face, ...], ...]:
    faces = _slab_faces(section) if section.slab else _beam_faces(section)
    rungs = dict.fromkeys(ladder(faces, lambda face: face.area, _STEP))
    fullest: list[Face] = []
    for face in sorted(faces, key=lambda face: (-face.area, face.inset)):
        if not fullest or face.inset < fullest[-1].inset:
            fullest.append(face)
    return tuple(rungs), tuple(face for face in faces if face not in rungs), tuple(fullest)


def _slab_faces(section: SpanSection) -> list[Face]:
    catalogue = section.catalogue
    sizes = [3, *(size for size in range(4, 12) if catalogue[size].diameter <= section.h / 6)]
    return [slab_face(bars, section) for bars in spaced_options(catalogue, sizes, widest_spacing(section))]


def _beam_faces(section: SpanSection) -> list[Face]:
    """Fewer layers come first, as they lie deeper. A #14 cannot be lapped, which counts as one more."""
    catalogue, room, widest = section.catalogue, section.bw - 2 * section.bar_cover, widest_spacing(section)
    most = _MOST_LAYERS * _in_layer(catalogue[4].diameter, section)
    counts = range(1 if section.bw < _ONE_BAR else 2, min(most, _MOST_BARS) + 1)
    by_layers: dict[int, list[Face]] = defaultdict(list)
    for group in counted_options(catalogue, (*range(4, 12), 14), counts):
        layers = math.ceil(group.count / _in_layer(group.bar.diameter, section))
        if layers <= _MOST_LAYERS and group.bar.diameter <= room:
            face = beam_face([group], section)
            if 2 * face.inset - face.outer < _DEEPEST * section.h and face.spacing <= widest:
                by_layers[layers + (group.bar == catalogue[14])].append(face)
    faces = [face for layers in sorted(by_layers) for face in by_layers[layers]]
    # Too small to hold a cage: its strength is then that of one bar in the middle.
    one = BarGroup(1, catalogue[4])
    return faces or [Face(one.area, section.h / 2, section.h / 2, 0.0, GroupedBars((one,)))]
