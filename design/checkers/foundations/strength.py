"""The concrete of a footing, cap or mat: plain where that does, and otherwise reinforced."""

from dataclasses import replace

from design.aci318 import flexural_strength
from design.aci318.footings import (
    development_length,
    plain_flexural_strength,
    plain_punching_strength,
    plain_shear_strength,
)
from design.aci318.footings.plain import SOIL_ALLOWANCE, THINNEST_PLAIN
from design.aci318.footings.reinforced import LEAST_CAP_DEPTH, LEAST_DEPTH, deep_shear_limit
from design.aci318.materials import clause
from design.assessment.checks import broken_rule, worst_ratio
from design.assessment.records import Assessment, Term
from design.checkers.foundations.bars import (
    FootingSection,
    Layer,
    area_for_moment,
    designed_layer,
    stated_layers,
    usual_bar,
)
from design.checkers.foundations.base import Base
from design.checkers.foundations.demands import FootingAnalysis, FootingCut, FootingDemands, governing
from design.checkers.foundations.loads import LoadKind
from design.checkers.foundations.mat import Mat
from design.checkers.foundations.pad import RigidFooting
from design.checkers.foundations.shear import Shear, cut_check, punch_check
from design.checkers.foundations.strip import StripFooting
from design.detailing.materials import Materials, bar_mass, bars_input, known_bars
from design.forces.table import DesignForces
from loadpath.geometry.shapes import offset
from loadpath.model.inputs import inference

_SLIGHT = 0.25  # of the strength of plain concrete
_SNUG = 0.01  # of the depth rules, so that 200 mm passes for 8 in
_NOTHING = FootingCut(
    value=0.0, combination="1.4D", location="no part of it overhangs its load", width=1.0, axis=0
)

Layers = dict[tuple[int, bool], Layer]


class Concrete:
    def __init__(
        self, base: Base, analysis: FootingAnalysis, materials: Materials, table: DesignForces
    ) -> None:
        self._base, self._analysis, self._m, self._units = base, analysis, materials, table.units
        self._known, self._one_way = known_bars(base.element), isinstance(analysis, StripFooting)
        self._stated = stated_layers(self._known, base.size, self._one_way, table.units)
        self.layers: Layers = {}  # of the last design

    def at(self, h: float, *, stepped: bool = False) -> Assessment:
        """If it were this thick. Under a column, only a block that spreads its load at 45° is left plain."""
        base = self._base
        squat = all(offset(column.seat, h).covers(base.outline) for column in base.columns)
        may_be_plain = (
            squat
            and not stepped
            and not base.piles
            and isinstance(self._analysis, RigidFooting | StripFooting)
        )
        may_be_plain &= h >= THINNEST_PLAIN * (1 - 2 * _SNUG)
        if may_be_plain and not self._stated and worst_ratio((plain := self._plain(h)).checks) <= 1:
            return plain
        bar = max((one.bar for one in self._stated.values()), key=lambda b: b.area, default=usual_bar(h))
        plate = FootingSection(
            h=h, materials=self._m, bar=bar, one_way=self._one_way, on_piles=bool(self._base.piles)
        )
        found = self._reinforced(plate)
        if (
            may_be_plain
            and self._stated
            and worst_ratio(found.checks) > 1 >= worst_ratio((plain := self._plain(h)).checks)
        ):
            return plain
        return found

    def _plain(self, thickness: float) -> Assessment:
        m, h = self._m, thickness - SOIL_ALLOWANCE
        demands = self._analysis.demands(h)
        checks = [
            *(
                cut_check("flexure", c, "N*m", plain_flexural_strength(c.width, h, m.fc, m.code, m.lam))
                for c in demands.moments or [_NOTHING]
            ),
            *(
                cut_check("shear", c, "N", plain_shear_strength(c.width, h, m.fc, m.code, m.lam))
                for c in demands.shears
            ),
            *(
                punch_check(p, plain_punching_strength(p.section.beta, m.fc, m.code, m.lam))
                for p in demands.punches
            ),
        ]
        given = inference("plain", "plain", "checked as plain concrete, which needs no bars for gravity load")
        return Assessment(checks=tuple(checks), inputs=(given,))

    def _reinforced(self, plate: FootingSection) -> Assessment:
        m, demands = self._m, self._without_slight_hogging(self._analysis.demands(plate.d), plate)
        shear = Shear(self._base, plate, isinstance(self._analysis, Mat), self._units)
        self.layers = layers = self._layers(plate, demands, shear)
        largest = max((one.bar for one in layers.values()), key=lambda bar: bar.diameter)
        if largest.diameter > plate.bar.diameter + 1e-6:
            return self._reinforced(replace(plate, bar=largest))
        checks, needs, figures = [], self._wording(layers), []
        for cut in demands.moments or [replace(_NOTHING, axis=int(self._one_way))]:
            layer = layers[cut.axis, cut.top]
            strength = flexural_strength(cut.width, plate.d, layer.area * cut.width, m.fc, m.fy, m.code)
            checks.append(cut_check("flexure", cut, "N*m", strength))
            ld = development_length(layer.bar.diameter, m.fc, m.fy, m.code, m.lam)
            if cut.value and ld * min(checks[-1].ratio, 1.0) > cut.anchorage - m.cover:
                needs.append("bars hooked at their ends")
            if layer.stated and not cut.top:
                where = clause(m.code, "8.6.1.1", "10.5.4")
                checks += broken_rule(
                    "minimum_steel", where, "minimum steel", plate.least, layer.area, "m^2/m"
                )
        if demands.moments:
            most = max(demands.moments, key=lambda cut: cut.value)
            figures.append(Term("As_required", area_for_moment(most, plate) * most.width, "m^2"))
            least = LEAST_CAP_DEPTH if len(self._base.piles) > 1 else 0.0 if plate.on_piles else LEAST_DEPTH
            where = clause(m.code, "13.4.6.1" if plate.on_piles else "13.3.1.2", "15.7")
            depth = (plate.h - m.cover - plate.bar.diameter / 2) * (1 + _SNUG)
            checks += broken_rule("depth", where, "least depth to the bottom bars", least, depth, "m")
        checks += [shear.one_way(cut, layers[cut.axis, cut.top]) for cut in demands.shears]
        checks += [
            cut_check("shear", c, "N", deep_shear_limit(c.width, plate.d, m.fc, m.code))
            for c in demands.face_shears
        ]
        punched = [shear.two_way(one) for one in demands.punches]
        needs += shear.requirements()
        piles = [c for c, one in zip(punched, demands.punches, strict=True) if one.load.kind is LoadKind.PILE]
        checks += [
            c for c, one in zip(punched, demands.punches, strict=True) if one.load.kind is not LoadKind.PILE
        ]
        checks += sorted(piles, key=lambda check: check.ratio)[-1:]
        figures.append(bar_mass(sum(one.area for one in layers.values()) * self._base.outline.area))
        stated = dict.fromkeys(f"{one.text} at the {_face(top)}" for (_, top), one in self._stated.items())
        known = self._known
        faces = (
            "top_mesh" if known.top_mesh else "top_bars",
            "bottom_mesh" if known.bottom_mesh else "bottom_bars",
        )
        keys = self._base.element.overrides.cite(*faces)
        inputs = (*(bars_input(text, known, keys) for text in stated), *shear.inputs)
        return Assessment(
            checks=tuple(checks), requirements=tuple(needs), inputs=inputs, figures=tuple(figures)
        )

    def _without_slight_hogging(self, demands: FootingDemands, plate: FootingSection) -> FootingDemands:
        """An overhang's own weight and the like are left to the concrete, where a top mat would be absurd."""
        m = self._m
        slight = _SLIGHT * plain_flexural_strength(1.0, plate.h, m.fc, m.code, m.lam).design
        moments = [cut for cut in demands.moments if not cut.top or cut.value / cut.width > slight]
        topped = {cut.axis for cut in moments if cut.top}
        shears = governing(replace(cut, top=cut.top and cut.axis in topped) for cut in demands.shears)
        return replace(demands, moments=moments, shears=shears)

    def _layers(self, plate: FootingSection, demands: FootingDemands, shear: Shear) -> Layers:
        areas = {(0, False): 0.0, (1, False): 0.0}
        length, width = self._base.size
        for cut in demands.moments:
            # Even spacing that gives the middle band its share. ACI 318-19 13.3.3.3, 318-11 15.4.4.2.
            banded = (
                cut.axis == 1 and isinstance(self._analysis, RigidFooting) and len(self._base.columns) == 1
            )
            areas[cut.axis, cut.top] = area_for_moment(cut, plate) * (
                2 * length / (length + width) if banded else 1
            )
        for cut in demands.shears:
            extra = shear.bars_for(cut)
            areas[cut.axis, cut.top] = max(areas.get((cut.axis, cut.top), 0.0), extra)
        return {key: designed_layer(area, plate, self._units) for key, area in areas.items()} | self._stated

    def _wording(self, layers: Layers) -> list[str]:
        ways = ("along it", "across it") if self._one_way else ("the long way", "the short way")
        texts = []
        for top in (False, True):
            own = {
                axis: one.text for (axis, up), one in sorted(layers.items()) if up == top and not one.stated
            }
            if len(own) == 2 and own[0] == own[1]:
                texts.append(f"{_face(top)} bars {own[0]} each way")
            elif own:
                texts.append(
                    f"{_face(top)} bars " + " and ".join(f"{t} {ways[axis]}" for axis, t in own.items())
                )
        return texts


def _face(top: bool) -> str:
    return "top" if top else "bottom"
