"""The concrete of a footing, cap or mat: plain where that does, and otherwise reinforced."""

from collections.abc import Iterator
from dataclasses import replace

from design.aci318 import flexural_strength
from design.aci318.footings import (
    development_length,
    plain_flexural_strength,
    plain_shear_strength,
)
from design.aci318.footings.plain import SOIL_ALLOWANCE, THINNEST_PLAIN
from design.aci318.footings.reinforced import LEAST_CAP_DEPTH, LEAST_DEPTH, band_factor
from design.aci318.materials import clause
from design.assessment.checks import broken_rule, worst_ratio
from design.assessment.records import Assessment, Term
from design.basis.design_basis import DesignBasis
from design.checkers.foundations.bars import (
    FootingSection,
    Layer,
    Layers,
    area_for_moment,
    designed_layer,
    stated_layers,
    usual_bar,
)
from design.checkers.foundations.shear import FootingShear, cut_check, punch_check
from design.checkers.foundations.soil import merged
from design.detailing.materials import Materials, bar_mass, bars_input, known_bars
from design.detailing.punching import PunchedConcrete
from design.detailing.stated_bars import bars_text
from design.forces.foundations.demands import FootingAnalysis, FootingCut, FootingDemands, governing
from design.forces.foundations.mat import Mat
from design.forces.foundations.rigid import RigidFooting
from design.forces.foundations.strip import StripFooting
from design.requirements.foundations import FootingBars, Foundation
from loadpath.geometry.shapes import offset
from loadpath.model.inputs import Input, inference
from loadpath.model.reinforcement import SpacedBars

_SLIGHT = 0.25  # of the strength of plain concrete
_SNUG = 0.01  # of the depth rules, so that 200 mm passes for 8 in


class FootingConcrete:
    """Designs and checks one foundation at any thickness that is tried."""

    def __init__(self, analysis: FootingAnalysis, materials: Materials, basis: DesignBasis) -> None:
        self._base, self._analysis, self._m, self._basis = analysis.base, analysis, materials, basis
        self._known, self._one_way = known_bars(self._base.properties), isinstance(analysis, StripFooting)
        self.stated = stated_layers(self._known, self._base.size, self._one_way)
        self.layers: Layers = {}  # of the last design

    def at(self, h: float, *, stepped: bool = False) -> Assessment:
        """If it were this thick. Stated bars are used unless they fail where plain concrete holds."""
        may_be_plain = not stepped and self._may_be_plain(h)
        if may_be_plain and not self.stated and worst_ratio((plain := self._plain(h)).checks) <= 1:
            return plain
        stated = (layer.bar for layer in self.stated.values())
        bar = max(stated, key=lambda bar: bar.area, default=usual_bar(h, self._basis.bars))
        plate = FootingSection(
            h=h, materials=self._m, bar=bar, one_way=self._one_way, on_piles=bool(self._base.piles)
        )
        found = self._reinforced(plate)
        if may_be_plain and self.stated and worst_ratio(found.checks) > 1:
            plain = self._plain(h)
            return plain if worst_ratio(plain.checks) <= 1 else found
        return found

    def _may_be_plain(self, h: float) -> bool:
        """Under a column, only a block that spreads its load at 45° is left plain."""
        base = self._base
        if base.piles or isinstance(self._analysis, Mat) or h < THINNEST_PLAIN * (1 - 2 * _SNUG):
            return False
        return all(offset(column.seat, h).covers(base.outline) for column in base.columns)

    def _no_moment(self, axis: int) -> FootingCut:
        where = "no part of it overhangs its load"
        return FootingCut(
            value=0.0, combination=self._base.strength.names[0], location=where, width=1.0, axis=axis
        )

    def _plain(self, thickness: float) -> Assessment:
        m, h = self._m, thickness - SOIL_ALLOWANCE
        demands = self._analysis.demands(h)
        checks = [
            *(
                cut_check("flexure", c, "N*m", plain_flexural_strength(c.width, h, m.fc, m.code, m.lam))
                for c in demands.moments or [self._no_moment(0)]
            ),
            *(
                cut_check("shear", c, "N", plain_shear_strength(c.width, h, m.fc, m.code, m.lam))
                for c in demands.shears
            ),
            *(
                punch_check(p, PunchedConcrete(m.fc, m.lam, plain=True), None, self._basis)
                for p in demands.punches
            ),
        ]
        given = inference("plain", "plain", "checked as plain concrete, which needs no bars for gravity load")
        return Assessment(checks=tuple(checks), inputs=(given,))

    def _reinforced(self, plate: FootingSection) -> Assessment:
        demands = self._without_slight_hogging(self._analysis.demands(plate.d), plate)
        shear = FootingShear(self._base, plate, isinstance(self._analysis, Mat), self._basis)
        self.layers = layers = self._layers(plate, demands, shear)
        largest = max((one.bar for one in layers.values()), key=lambda bar: bar.diameter)
        if largest.diameter > plate.bar.diameter + 1e-6:
            return self._reinforced(replace(plate, bar=largest))
        cuts = demands.moments or [self._no_moment(int(self._one_way))]
        return merged(
            Assessment(requirements=tuple(self._designed_bars(layers)), inputs=self._stated_inputs()),
            *(self._flexure(cut, layers[cut.axis, cut.top], plate) for cut in cuts),
            self._depth(demands.moments, plate),
            shear.assessment(demands, layers),
            Assessment(
                figures=(bar_mass(sum(one.area for one in layers.values()) * self._base.outline.area),)
            ),
        )

    def _flexure(self, cut: FootingCut, layer: Layer, plate: FootingSection) -> Assessment:
        m = self._m
        strength = flexural_strength(cut.width, plate.d, layer.area * cut.width, m.fc, m.fy, m.code)
        checks = [cut_check("flexure", cut, "N*m", strength)]
        ld = development_length(layer.bar.diameter, m.fc, m.fy, m.code, m.lam)
        hooked = cut.value > 0 and ld * min(checks[0].ratio, 1.0) > cut.anchorage - m.cover
        if (cut.axis, cut.top) in self.stated and not cut.top:
            where = clause(m.code, "8.6.1.1", "10.5.4")
            checks += broken_rule("minimum_steel", where, "minimum steel", plate.least, layer.area, "m^2/m")
        return Assessment(checks=tuple(checks), requirements=(Foundation.HOOKED_BARS,) if hooked else ())

    def _depth(self, moments: list[FootingCut], plate: FootingSection) -> Assessment:
        """The least depth of a footing that bends, with the steel that its greatest moment needs."""
        if not moments:
            return Assessment()
        most = max(moments, key=lambda cut: cut.value)
        least = LEAST_CAP_DEPTH if len(self._base.piles) > 1 else 0.0 if plate.on_piles else LEAST_DEPTH
        where = clause(self._m.code, "13.4.6.1" if plate.on_piles else "13.3.1.2", "15.7")
        depth = (plate.h - self._m.cover - plate.bar.diameter / 2) * (1 + _SNUG)
        return Assessment(
            checks=tuple(broken_rule("depth", where, "least depth to the bottom bars", least, depth, "m")),
            figures=(Term("As_required", area_for_moment(most, plate) * most.width, "m^2"),),
        )

    def _stated_inputs(self) -> tuple[Input, ...]:
        known = self._known
        faces = (
            "top_mesh" if known.top_mesh else "top_bars",
            "bottom_mesh" if known.bottom_mesh else "bottom_bars",
        )
        keys = self._base.properties.overrides.cite(*faces)
        return tuple(
            bars_input(
                f"{bars_text(layer.bars, self._basis.units)} at the {'top' if top else 'bottom'}", known, keys
            )
            for (_, top), layer in self.stated.items()
        )

    def _without_slight_hogging(self, demands: FootingDemands, plate: FootingSection) -> FootingDemands:
        """An overhang's own weight and the like are left to the concrete, where a top mat would be absurd."""
        m = self._m
        slight = _SLIGHT * plain_flexural_strength(1.0, plate.h, m.fc, m.code, m.lam).design
        moments = [cut for cut in demands.moments if not cut.top or cut.value / cut.width > slight]
        topped = {cut.axis for cut in moments if cut.top}
        shears = governing(replace(cut, top=cut.top and cut.axis in topped) for cut in demands.shears)
        return replace(demands, moments=moments, shears=shears)

    def _layers(self, plate: FootingSection, demands: FootingDemands, shear: FootingShear) -> Layers:
        areas = {(0, False): 0.0, (1, False): 0.0}
        spread = isinstance(self._analysis, RigidFooting) and len(self._base.columns) == 1
        for cut in demands.moments:
            factor = band_factor(*self._base.size) if spread and cut.axis == 1 else 1.0
            areas[cut.axis, cut.top] = area_for_moment(cut, plate) * factor
        for cut in demands.shears:
            extra = shear.bars_for(cut)
            areas[cut.axis, cut.top] = max(areas.get((cut.axis, cut.top), 0.0), extra)
        return {
            key: designed_layer(area, plate, self._basis.bars) for key, area in areas.items()
        } | self.stated

    def _designed_bars(self, layers: Layers) -> Iterator[FootingBars]:
        designed = {
            key: one.bars
            for key, one in layers.items()
            if key not in self.stated and isinstance(one.bars, SpacedBars)
        }
        for top in (False, True):
            along, across = designed.get((0, top)), designed.get((1, top))
            if along or across:
                yield FootingBars(top, along, across, strip=self._one_way)
