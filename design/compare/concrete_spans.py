"""The end span of a continuous beam or slab, by ACI 318's approximate moments and the checker's design."""

from dataclasses import dataclass

from design.aci318.flexure import Flange, tension_controlled_moment
from design.assessment.checks import worst_ratio
from design.compare.bay import Brief
from design.compare.quantities import STEEL_DENSITY
from design.detailing.materials import FRAME_COVER, PLATE_COVER, Materials
from design.detailing.spans.faces import SpanSection
from design.detailing.spans.span_design import Provided, design_span, steel_area
from design.forces.continuous import Service, SpanForces
from loadpath.actions.combinations import Peak
from loadpath.units import INCH

_TO_THE_BARS = 3 * INCH
_CROWDED = 0.9  # of the moment at which a section needs compression bars
_LEVER = 0.92  # of d, over the supports
_TOP_BARS_RUN = 0.6  # of the span
# Of wL⁴/EI in the first of three spans, loaded all along or alternately.
_DEAD_SAG, _LIVE_SAG = 0.0069, 0.0099


def materials(brief: Brief, cover: float) -> Materials:
    """Of the brief's concrete and bars."""
    return Materials(brief.fc, brief.settings.code, cover, brief.fy)


@dataclass(frozen=True, slots=True, kw_only=True)
class EndSpan:
    """Loads are per length. 318-19 6.5, 318-11 8.3.3."""

    length: float
    support: float  # its width
    dead: float
    live: float
    built_in: bool  # at its outer end

    def _wu(self, brief: Brief) -> float:
        return brief.basis.loads.strength.of_floor(self.dead, self.live)

    @property
    def _moments(self) -> tuple[float, float]:
        """Sagging and hogging, under a unit load."""
        ln = self.length - self.support
        return ln**2 / (14 if self.built_in else 11), ln**2 / 10

    def _forces(self, d: float, brief: Brief) -> SpanForces:
        (sagging, hogging), wu, whole = self._moments, self._wu(brief), self.dead + self.live
        shear = wu * (1.15 * (self.length - self.support) / 2 - d)
        settings, service = brief.settings, None
        # Every depth that is tried meets the standard's table, so only a stated limit can decide.
        if any(
            (
                settings.live_deflection,
                settings.total_deflection,
                settings.live_deflection_most,
                settings.total_deflection_most,
            )
        ):
            sag = self.length**4 * (0.7 if self.built_in else 1.0)
            dead, live = _DEAD_SAG * self.dead * sag, _LIVE_SAG * self.live * sag
            pairs = ((self.dead * moment, whole * moment) for moment in (sagging, hogging))
            service = Service(next(pairs), next(pairs), (dead, dead + live), live)
        return SpanForces(
            self.length, 1, Peak(wu * sagging), Peak(wu * hogging), Peak(max(shear, 0.0)), service
        )

    def is_crowded(self, width: float, depth: float, brief: Brief) -> bool:
        """Whether the section is close to needing compression bars."""
        made = materials(brief, FRAME_COVER)
        most = tension_controlled_moment(width, depth - _TO_THE_BARS, made.fc, made.fy, made.code)
        return self._wu(brief) * self._moments[1] > _CROWDED * most

    def least_bars(self, width: float, depth: float, brief: Brief) -> float:
        """A lower bound on `beam_bars`, for a beam that is not much larger than it need be."""
        sagging, hogging = self._moments
        fy = materials(brief, FRAME_COVER).fy
        force, d = self._wu(brief) / (0.9 * fy), depth - 2.25 * INCH
        stirrups = 0.11 * INCH**2 * (2 * depth + 2 * width - 6 * INCH) / min(d / 2, 24 * INCH)
        return (force * (sagging + _TOP_BARS_RUN * hogging / _LEVER) / d + stirrups) * STEEL_DENSITY

    def beam_bars(self, width: float, depth: float, flange: Flange, brief: Brief) -> float | None:
        """Their mass per length, or None if the beam does not work."""
        return self._bars(
            SpanSection(width, depth, materials(brief, FRAME_COVER), brief.basis.bars, flange), brief
        )

    def slab_bars(self, h: float, brief: Brief) -> float | None:
        """Their mass per area along the span, or None."""
        return self._bars(
            SpanSection(1.0, h, materials(brief, PLATE_COVER), brief.basis.bars, slab=True), brief
        )

    def _bars(self, section: SpanSection, brief: Brief) -> float | None:
        d = section.h - (1.25 * INCH if section.slab else _TO_THE_BARS)
        design = design_span(section, self._forces(d, brief), Provided(), brief.basis)
        if worst_ratio(design.checks) > 1 or not (design.bottom and design.top):
            return None
        return steel_area(section, design, _TOP_BARS_RUN) * STEEL_DENSITY
