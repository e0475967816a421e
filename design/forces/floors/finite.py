"""Any floor by plate finite elements, integrated over design strips."""

import numpy as np
import shapely
from scipy.spatial import Delaunay, QhullError, cKDTree

from design.aci318.deflection import long_term_multiplier
from design.forces.floors.cuts import CutLayout, Cuts
from design.forces.floors.demands import AT_SUPPORTS, Bay, Deflection, DesignStrip, ShearCut, SlabDemands
from design.forces.floors.finite_punching import column_punches, wall_end_punches
from design.forces.floors.floor import Floor
from design.forces.floors.loading import FloorLoading
from design.forces.floors.restraint import wall_moments
from design.forces.floors.thickness import least_thickness
from loadpath.actions.components import COMPONENTS
from loadpath.analysis.floors.solved import SolvedPlate
from loadpath.codes import Code
from loadpath.geometry.shapes import Array
from loadpath.memory import raise_if_out_of_memory

_IN_A_DROP = 0.6  # of a cut's width, for the drop's depth to count
_SHORTEST_SPAN = 2.0  # m: a nib or a sliver moves with its floor, and gets no tighter limit than this has
_SLIVER = 4.0  # times the way to the nearest support; between two it is at most twice that
_TRACE = 0.02  # of the greatest moment: less hogging than this needs no top bars


class FiniteElements:
    """Reads a floor's demands from its solution as a plate."""

    def __init__(self, floor: Floor, plate: SolvedPlate, loading: FloorLoading, code: Code) -> None:
        self._floor, self._loading, self._code = floor, loading, code
        meshed, mesh = plate.meshed, plate.solver.mesh
        self._nodes, self._bays = meshed.nodes, meshed.bays
        self._zones = meshed.zones if loading.patterned(mesh.centres) else meshed.zones[:, :0]
        self._plate = plate.solution.of_cases(COMPONENTS + self._zones.shape[1])
        self._layout = CutLayout(floor, self._bays, mesh.size)

    def demands(self) -> SlabDemands:
        """Its strips, shears, critical sections and deflections."""
        floor, bays, loading = self._floor, self._bays, self._loading
        strips = self._all_strips()
        at_ends, windows = wall_end_punches(floor, self._plate, bays, loading)
        return SlabDemands(
            method="plate finite elements",
            strips=strips,
            shears=[cut for cuts in self._layout.shear(windows) for cut in self._shears(cuts)],
            punches=column_punches(floor, self._plate, self._zones, bays, loading, self._code) + at_ends,
            bays=self._deflections(strips),
            live_reduction=loading.least_reduction,
            wall_moments=wall_moments(floor, self._plate, bays, loading),
        )

    def _all_strips(self) -> list[DesignStrip]:
        strips = [strip for cuts in self._layout.bending() for strip in self._strips(cuts)]
        trace = _TRACE * max((strip.Mu / strip.width for strip in strips), default=0.0)
        return [strip for strip in strips if not strip.top or strip.Mu > trace * strip.width]

    def _moments(self, cuts: Cuts) -> tuple[Array, Array]:
        """Bending and twisting, per width."""
        Mx, My, Mxy = self._plate.mean_moments(cuts.places, cuts.shares).transpose(1, 0, 2)
        x, y = cuts.normals[:, :1], cuts.normals[:, 1:]
        return Mx * x * x + My * y * y + 2 * Mxy * x * y, (My - Mx) * x * y + Mxy * (x * x - y * y)

    def _strips(self, cuts: Cuts) -> list[DesignStrip]:
        if not cuts.kinds:
            return []
        floor, loading = self._floor, self._loading
        bending, twisting = self._moments(cuts)
        areas, panels = self._bays.areas[self._bays.at(cuts.centres)], floor.panels_at(cuts.centres)
        widths, (depths, in_drop) = cuts.shares.sum(axis=1), self._drops(cuts)
        directions = np.abs(cuts.normals @ floor.axes.T).argmax(axis=1).tolist()
        found = []
        for top in (False, True) if cuts.kinds[0] != AT_SUPPORTS else (True,):
            own = -bending if top else bending
            # Bars each way also take the twisting moment, as Wood and Armer have it.
            (first, names), (second, others) = (
                loading.greatest(own + sign * twisting, areas) for sign in (1, -1)
            )
            service = (loading.reduced(own, areas)[0] @ loading.service.factors).max(axis=1)
            found += [
                DesignStrip(
                    panel=int(panels[at]),
                    place=(float(cuts.centres[at, 0]), float(cuts.centres[at, 1])),
                    direction=directions[at],
                    kind=cuts.kinds[at],
                    top=top,
                    width=float(widths[at] * (in_drop[at] if top and depths[at] else 1.0)),
                    h=floor.panels[panels[at]].h + float(depths[at]),
                    Mu=float(max(first[at], second[at], 0.0) * widths[at]),
                    combination=names[at] if first[at] >= second[at] else others[at],
                    Ma=float(max(service[at], 0.0) * widths[at]),
                    covers=cuts.covers,
                )
                for at in range(len(widths))
                if cuts.covers or max(first[at], second[at]) > 0
            ]
        return found

    def _drops(self, cuts: Cuts) -> tuple[Array, Array]:
        """The added depth that counts on each cut, and the share of its width that has it."""
        depths = np.max([panel.drop_at(cuts.places) for panel in self._floor.panels], axis=0)
        within = (depths > 0) * cuts.shares
        share = within.sum(axis=1) / cuts.shares.sum(axis=1)
        least = np.where(within > 0, depths, np.inf).min(axis=1)
        return np.where(share >= _IN_A_DROP, least, 0.0), share

    def _shears(self, cuts: Cuts) -> list[ShearCut]:
        if not cuts.kinds:
            return []
        shears = np.einsum("nj,njc->nc", cuts.normals, self._plate.mean_shears(cuts.places, cuts.shares))
        areas, panels = self._bays.areas[self._bays.at(cuts.centres)], self._floor.panels_at(cuts.centres)
        (first, names), (second, others) = (self._loading.greatest(sign * shears, areas) for sign in (1, -1))
        moments = self._loading.reduced(self._moments(cuts)[0], areas)[0] @ self._loading.service.factors
        widths = cuts.shares.sum(axis=1)
        return [
            ShearCut(
                panel=int(panels[at]),
                place=(float(cuts.centres[at, 0]), float(cuts.centres[at, 1])),
                kind=cuts.kinds[at],
                top=bool(moments[at].sum() < 0),
                width=float(widths[at]),
                Vu=float(max(first[at], second[at]) * widths[at]),
                combination=names[at] if first[at] >= second[at] else others[at],
            )
            for at in range(len(widths))
        ]

    def _deflections(self, strips: list[DesignStrip]) -> list[Bay]:
        """Each from the chord between its supports, since a beam's own is checked with the beam."""
        floor, bays, loading, plate = self._floor, self._bays, self._loading, self._plate
        places = plate.mesh.points
        gaps = shapely.distance(floor.supports, shapely.points(places))
        held = np.flatnonzero(gaps <= max(gaps.min(), 0.2 * plate.mesh.size))
        sags = plate.motion[self._nodes, 0] - _chord(places[held], plate.motion[held, 0], bays.places)
        dead, transient, which = loading.in_service(loading.reduced(sags, bays.areas[bays.owners])[0])
        panels = floor.panels_at(bays.places)
        worst: dict[tuple[int, bool], DesignStrip] = {}
        owners = bays.at(np.array([strip.place for strip in strips]).reshape(-1, 2)).tolist()
        for strip, bay in sorted(zip(strips, owners, strict=True), key=lambda one: _stress(one[0])):
            worst[bay, strip.top] = strip
        lasting = long_term_multiplier() * dead + transient
        peaks = bays.peaks(lasting, 2 * plate.mesh.size).tolist()
        lowest = {(bays.widest(at), int(panels[at])): at for at in sorted(peaks, key=lasting.__getitem__)}
        found = []
        for (bay, panel), at in lowest.items():
            stretch = floor.panels[panel].stretch
            scale = stretch**2 * floor.modulus / floor.panels[panel].Ec
            cracks = _weighted(worst.get((bay, False)), worst.get((bay, True)), bool(bays.overhangs[bay]))
            sag = Deflection(
                dead=float(dead[at]) * scale, transient=float(transient[at]) * scale, strips=cracks
            )
            found.append(
                Bay(
                    panel=panel,
                    place=(float(bays.places[at, 0]), float(bays.places[at, 1])),
                    span=max(2 * float(max(bays.radii[bay], bays.clearances[at])), _SHORTEST_SPAN),
                    sag=sag,
                    transient=loading.transient.rows[which[at]],
                    least_thickness=least_thickness(floor, bays, bay, self._code),
                )
            )
        return found


def _chord(supports: Array, settlements: Array, places: Array) -> Array:
    """Straight between supports, and level with the nearest one outside them."""
    gaps, nearest = cKDTree(supports).query(places)
    chord = settlements[nearest]
    try:
        mesh = Delaunay(supports)
    except QhullError:  # all in a line
        raise_if_out_of_memory()
        return np.asarray(chord)
    triangles = mesh.find_simplex(places)
    inside = triangles >= 0
    maps = mesh.transform[triangles[inside]]
    two = np.einsum("nij,nj->ni", maps[:, :2], places[inside] - maps[:, 2])
    weights = np.column_stack([two, 1 - two.sum(axis=1)])
    corners = mesh.simplices[triangles[inside]]
    # An edge just outside a beam lies in a sliver between the columns, and follows the beam.
    reach = (weights * np.linalg.norm(supports[corners] - places[inside, None], axis=2)).sum(axis=1)
    spanning = reach <= _SLIVER * gaps[inside]
    rows = np.flatnonzero(inside)[spanning]
    chord[rows] = np.einsum("nk,nk...->n...", weights[spanning], settlements[corners[spanning]])
    return np.asarray(chord)


def _stress(strip: DesignStrip) -> float:
    return strip.Ma / (strip.width * strip.h**2)


def _weighted(
    sagging: DesignStrip | None, hogging: DesignStrip | None, overhang: bool
) -> tuple[tuple[DesignStrip, float], ...]:
    """A span cracks mostly at its middle, and a cantilever at its root."""
    if sagging is None or hogging is None:
        return tuple((strip, 1.0) for strip in (sagging, hogging) if strip)
    if _stress(sagging) < (0.5 if overhang else 0.15) * _stress(hogging):
        return ((hogging, 1.0),)
    share = 0.3 if _stress(hogging) > _stress(sagging) else 0.0
    return (sagging, 1 - share), (hogging, share)
