"""Trusses built of separate members. Each is traced as one beam and is not checked."""

import math
from functools import partial
from itertools import pairwise

import networkx as nx

from loadpath.geometry.shapes import Interval, total_length
from loadpath.idealize.contacts.nearest import closest_point
from loadpath.idealize.roles.braces import FLATTEST_DIAGONAL, in_plane
from loadpath.idealize.site import Site
from loadpath.idealize.supports.beam_line import BeamLine, Piece
from loadpath.idealize.targets import Sink, Target
from loadpath.idealize.tolerances import PANEL_POINT_GAP
from loadpath.model.elements import Element, FrameElement
from loadpath.model.findings import Finding, FindingKind, listed
from loadpath.model.kinds import Role

_DEEPEST = 0.55  # of the span; anything deeper is a braced frame
_END_PANELS = 2.2
_CHORD_SHARE = 0.5


def find_trusses(site: Site, column_targets: dict[FrameElement, Target]) -> list[BeamLine]:
    """The trusses that are drawn as separate members, each as one beam line."""
    elements = [e for e in site.structure.elements if isinstance(e, FrameElement) and e.role is not Role.PILE]
    diagonals = [element for element in elements if FLATTEST_DIAGONAL <= element.pitch < math.radians(80)]
    graph = nx.Graph()
    for diagonal in diagonals:
        graph.add_node(diagonal)
        for other in site.structure.around(diagonal, PANEL_POINT_GAP):
            if (
                isinstance(other, FrameElement)
                and not _is_column(other, column_targets)
                and in_plane(diagonal, other)
            ):
                ends = diagonal.axis[0], diagonal.axis[-1]
                if any(math.dist(end, closest_point(other, end)) < PANEL_POINT_GAP for end in ends):
                    graph.add_edge(diagonal, other)
    lines: list[BeamLine] = []
    used: set[FrameElement] = set()
    for seed in diagonals:
        if seed not in used:
            # A post may belong to two trusses that cross, so the search keeps to one plane.
            flat = nx.subgraph_view(graph, filter_node=partial(_is_free, seed, used))
            group = nx.node_connected_component(flat, seed)
            found = _truss(
                seed, [element for element in diagonals if element in group], site, column_targets, used
            )
            used |= group.intersection(diagonals)
            if found:
                used |= {piece.element for piece in (*found.pieces, *found.web_members)}
                lines.append(found)
    _report(lines, site)
    return lines


def _is_free(seed: FrameElement, used: set[FrameElement], element: FrameElement) -> bool:
    return in_plane(seed, element) and element not in used


def _is_column(element: FrameElement, column_targets: dict[FrameElement, Target]) -> bool:
    """A real column: it stands on something other than a chord."""
    target = column_targets.get(element)
    return element.role is Role.COLUMN and (
        target is Sink.GROUND or (isinstance(target, Element) and target.role is not Role.BEAM)
    )


def _truss(
    seed: FrameElement,
    diagonals: list[FrameElement],
    site: Site,
    column_targets: dict[FrameElement, Target],
    used: set[FrameElement],
) -> BeamLine | None:
    def stretch(element: FrameElement) -> Interval:
        first, last = (seed.plan.station(*point[:2]) for point in (element.axis[0], element.axis[-1]))
        return min(first, last), max(first, last)

    start, end = (
        min(stretch(element)[0] for element in diagonals),
        max(stretch(element)[1] for element in diagonals),
    )
    low, high = (
        min(element.axis[0][2] for element in diagonals),
        max(element.axis[-1][2] for element in diagonals),
    )
    panel = max(stretch(element)[1] - stretch(element)[0] for element in diagonals)
    plan = seed.plan.stretch(start - _END_PANELS * panel, end + _END_PANELS * panel).bounds
    flat = [
        e
        for e in site.structure.within(plan, PANEL_POINT_GAP, low - PANEL_POINT_GAP, high + PANEL_POINT_GAP)
        if isinstance(e, FrameElement)
    ]
    flat = [element for element in flat if in_plane(seed, element) and element not in used]
    column_stations = sorted(stretch(element)[0] for element in flat if _is_column(element, column_targets))
    # The end panels of a pitched truss have no diagonals, or very flat ones.
    start = max((station for station in column_stations if station < start + PANEL_POINT_GAP), default=start)
    end = min((station for station in column_stations if station > end - PANEL_POINT_GAP), default=end)
    members = [
        element
        for element in flat
        if not _is_column(element, column_targets)
        and low - 2 * PANEL_POINT_GAP < element.bottom
        and element.top < high + 2 * PANEL_POINT_GAP
        if (
            stretch(element)[1] > start - PANEL_POINT_GAP and stretch(element)[0] < end + PANEL_POINT_GAP
            if element.vertical
            else stretch(element)[1] > start + PANEL_POINT_GAP / 2
            and stretch(element)[0] < end - PANEL_POINT_GAP / 2
        )
    ]
    webs = [sum(stretch(element)) / 2 for element in members if element.pitch >= FLATTEST_DIAGONAL]
    bays = pairwise([start, *(station for station in column_stations if start < station < end), end])
    spans = any(sum(a < web < b for web in webs) >= 3 and high - low <= _DEEPEST * (b - a) for a, b in bays)
    ties = [
        stretch(element)
        for element in members
        if element.pitch < FLATTEST_DIAGONAL and element.bottom < (low + high) / 2
    ]
    if len(diagonals) < 2 or not spans or total_length(ties) < _CHORD_SHARE * (end - start):
        return None

    def piece(element: FrameElement) -> Piece:
        first, last = (seed.plan.station(*point[:2]) for point in (element.axis[0], element.axis[-1]))
        return Piece(element, first, 1 if last >= first else -1)

    def is_on_top(element: FrameElement) -> bool:
        x, y, z = element.plan.point(element.plan.length / 2)
        middle = seed.plan.station(x, y)
        over = (
            o
            for o in members
            if o is not element and not o.vertical and stretch(o)[0] - 0.1 <= middle <= stretch(o)[1] + 0.1
        )
        # A diagonal ends on the chord's centre line, so at a panel point the flatter one is on top.
        heights = ((sum(other.levels_at(x, y)) / 2 - z, other.pitch < element.pitch) for other in over)
        return not element.vertical and all(
            rise < (-PANEL_POINT_GAP / 2 if flatter else PANEL_POINT_GAP / 2) for rise, flatter in heights
        )

    chord = sorted(filter(is_on_top, members), key=lambda element: sum(stretch(element)))
    return (
        BeamLine(
            [piece(element) for element in chord],
            [piece(element) for element in members if element not in chord],
        )
        if chord
        else None
    )


def _report(trusses: list[BeamLine], site: Site) -> None:
    members = [piece.element for truss in trusses for piece in (*truss.pieces, *truss.web_members)]
    for element in members:
        site.notes.rule_out(element, "it is part of a truss, whose member forces are not solved")
    if trusses:
        count = "One truss is" if len(trusses) == 1 else f"{len(trusses)} trusses are"
        message = (
            f"{count} built of separate members. Each passes its load to its supports as a beam would, "
            f"and its members need a check of their own: {listed(element.identity for element in members)}."
        )
        site.notes.findings.append(
            Finding(FindingKind.TRUSS, message, tuple(element.identity.guid for element in members))
        )
