"""Snow on each roof."""

from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.actions.asce7.snow import sloped_roof_snow, thermal_factor, uniform_snow, winter_wind_parameter
from loadpath.actions.components import snow_vector
from loadpath.codes import Code
from loadpath.geometry.shapes import intersection, union
from loadpath.idealize.site import Site
from loadpath.loads.drifts import Drifts, drift_patches
from loadpath.loads.exposure import Exposure
from loadpath.loads.transfer import LoadTransfer, spread_over
from loadpath.model.elements import Slab
from loadpath.model.inputs import Input, Origin
from loadpath.model.stated.snow import SnowSite

_UNBALANCED_SLOPES = (0.5 / 12, 7 / 12)


class SnowLoads:
    """Finds the balanced snow and the drifts on roofs."""

    def __init__(self, snow: SnowSite, code: Code, exposure: Exposure, site: Site) -> None:
        self._snow, self._code, self._notes = snow, code, site.notes
        self._exposure = exposure
        self._drifts = Drifts(snow, code, exposure, site)

    def on(self, slab: Slab, open_part: BaseGeometry) -> Iterator[LoadTransfer]:
        """The snow on the open part of a slab, and on any of it that lies in a courtyard."""
        courts = self._exposure.courts(slab)
        if not (in_court := intersection(courts, slab.footprint)).is_empty:
            text = "a court over it is taken as open to snow; give `roof = false` if it is roofed"
            self._notes.assume(slab, "court", text)
            open_part = union([open_part, in_court])
        if not open_part.is_empty:
            yield from self._on(slab, open_part, courts)

    def _on(self, slab: Slab, roof: BaseGeometry, courts: BaseGeometry) -> Iterator[LoadTransfer]:
        snow, code, units = self._snow, self._code, self._notes.units
        uphill = np.array(slab.plane[1:]) / slab.slope if slab.slope else np.array([1.0, 0.0])
        eave_to_ridge = float(np.ptp(shapely.get_coordinates(slab.footprint) @ uphill))
        uniform, balanced = (
            uniform_snow(snow, slab.slope, eave_to_ridge, code),
            sloped_roof_snow(snow, slab.slope, code),
        )
        text = (
            f"snow {units.pressure(uniform)}, with Ce {snow.exposure:g} and Ct {thermal_factor(snow, code):g}"
        )
        origin = Origin.DEFAULT if snow.thermal is None else Origin.PROJECT
        self._notes.record(slab, Input("snow", uniform, "Pa", origin, text, ("snow",)))
        if _UNBALANCED_SLOPES[0] <= slab.slope <= _UNBALANCED_SLOPES[1]:
            self._notes.assume(slab, "snow", "unbalanced and sliding snow on a pitched roof are not applied")
        yield spread_over(None, slab, roof, snow_vector(uniform, balanced), "snow")
        banks = self._drifts.on(slab, roof, courts)
        for area, surcharge in drift_patches(banks, roof):
            more = snow_vector(uniform, balanced + surcharge) - snow_vector(uniform, balanced)
            yield spread_over(None, slab, area, more, "snow drift")
        for drift in sorted({bank.drift for bank in banks}, key=lambda one: -one.surcharge)[:3]:
            text = (
                f"a {drift.kind} drift of {units.pressure(drift.surcharge)}, {units.length(drift.width)} wide"
            )
            text += f", with W2 {winter_wind_parameter(snow):g}" if code is Code.IBC2024 else ""
            self._notes.record(slab, Input("drift", drift.surcharge, "Pa", Origin.INFERRED, text))
