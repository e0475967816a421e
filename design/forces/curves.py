"""Which beam lines are curved or kinked in plan, and so twist under their own load."""

import math
from itertools import pairwise

import numpy as np

from loadpath.analysis.member import SpanAction
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.beam_line import Piece
from loadpath.model.kinds import Substance
from loadpath.sections.section import Shape
from loadpath.solvers.beam import Beam
from loadpath.solvers.curved_beam import CurvedBeam

_OFF_THE_CHORD = 0.01  # of a span: a straighter one has a torque of under 3% of its moment
_LEAST_OFFSET = 0.05  # m: an axis is not measured more closely
_SHARPEST_FACET = math.radians(25)  # between the chords that stand for an arc
_EVEN = 3.0  # the longest of those chords over the shortest
_LEGS_OF_AN_ARC = 40
_CLOSED = (Shape.BOX, Shape.PIPE, Shape.RECTANGLE, Shape.CIRCLE)
_E_OVER_G = 2.6  # of steel. Concrete's is a little less


def curved_beam(action: SpanAction) -> CurvedBeam | None:
    """The line in space. None if each span is straight in plan, or nearly."""
    line, beam = action.line, action.beam
    if all(len(piece.element.axis) == 2 for piece in line.pieces) and _in_line(line.pieces):
        return None
    legs = [
        (max(station, start), heading)
        for piece, (start, end) in zip(line.pieces, pairwise(beam.limits.tolist()), strict=True)
        for station, heading in _legs(piece)
        if station < end
    ]
    starts, turned = zip(*dict(legs).items(), strict=True)  # of legs that start together, the last
    corners, headings = np.append(starts, beam.limits[-1]), np.unwrap(turned)
    if not _leaves_a_chord(beam, corners, headings):
        return None
    GJ = [one.material.modulus / _E_OVER_G * one.section.J for one in line.elements]
    straight = beam.limits, beam.rigidities, beam.supports, beam.hinges, beam.springs
    return CurvedBeam(*straight, corners=corners, headings=headings, torsional_rigidities=np.array(GJ))


def twists_without_warping(action: SpanAction) -> bool:
    """Whether GJ alone describes its twist. The flanges of an open steel shape bend sideways instead."""
    return all(
        one.section.shape in _CLOSED or one.material.substance is not Substance.STEEL
        for one in action.line.elements
    )


def _in_line(pieces: list[Piece]) -> bool:
    (dx, dy), *others = (piece.element.plan.direction(0.0) for piece in pieces)
    return all(abs(dx * uy - dy * ux) < _OFF_THE_CHORD for ux, uy in others)


def _legs(piece: Piece) -> list[tuple[float, float]]:
    """The station at which each straight leg starts, and its angle in plan. The first has no start."""
    plan = piece.element.plan
    stations = np.array([piece.in_line(one) for one in plan.stations])[:: piece.sense]
    dx, dy, _ = np.diff(np.array(plan.points)[:: piece.sense], axis=0).T
    headings, lengths = np.unwrap(np.arctan2(dy, dx)), np.diff(stations)
    even = len(lengths) > 2 and lengths.max() < _EVEN * lengths.min()
    if even and np.abs(np.diff(headings)).max() < _SHARPEST_FACET:
        # These are the chords of an arc. They turn less than it does, and would understate its torque.
        middles = stations[:-1] + lengths / 2
        rates = np.diff(headings) / np.diff(middles)
        ends = headings[[0, -1]] + rates[[0, -1]] * (stations[[0, -1]] - middles[[0, -1]])
        known = np.r_[stations[0], middles, stations[-1]], np.r_[ends[0], headings, ends[1]]
        stations = np.linspace(stations[0], stations[-1], _LEGS_OF_AN_ARC + 1)
        headings = np.interp((stations[:-1] + stations[1:]) / 2, *known)
    return list(zip([-math.inf, *stations[1:-1].tolist()], headings.tolist(), strict=True))


def _leaves_a_chord(beam: Beam, corners: Array, headings: Array) -> bool:
    """Of any span, or of an overhang with its back span. A sideways step between pieces does not count."""
    plan = np.append(0.0, np.cumsum(np.diff(corners) * np.exp(1j * headings)))  # x + iy
    limits = beam.segments.tolist()
    stretches = list(pairwise(limits))
    if len(beam.supports) > 1:
        stretches += [(limits[0], beam.supports[1]), (beam.supports[-2], limits[-1])]
    for start, end in stretches:
        points = np.interp(np.clip(corners, start, end), corners, plan)
        offsets = ((points - points[0]) * np.exp(-1j * np.angle(points[-1] - points[0]))).imag
        if np.abs(offsets).max() > max(_OFF_THE_CHORD * (end - start), _LEAST_OFFSET):
            return True
    return False
