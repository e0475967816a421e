"""Of two beams that meet, which carries which."""

from dataclasses import dataclass

from loadpath.idealize.supports.beam_contacts import Crossing, PointSupport, Side, SupportType
from loadpath.idealize.supports.beam_line import BeamLine
from loadpath.idealize.tolerances import END_GAP, ONE_SUPPORT
from loadpath.lazy import lazy
from loadpath.model.elements import FrameElement

_MUCH_STIFFER = 4.0  # beyond this, the stiffer of two crossing beams is a rigid support of the other
_MUCH_DEEPER = 1.2


@dataclass(frozen=True)
class JointSide:
    """One beam line's part in a joint."""

    line: BeamLine
    station: float
    side: Side

    @lazy
    def at_end(self) -> bool:
        """Whether the line ends at the joint, and does not continue past it."""
        start, end = self.line.body
        nearest = min(self.station - start, end - self.station)
        return nearest <= min(self.side.reach + END_GAP, (end - start) / 2 - 1e-6)

    @lazy
    def propped(self) -> bool:
        """A column, wall or footing holds it here. Not to be asked before all of those are known."""
        support = self.line.support_near(self.station, self.side.reach)
        return support is not None and support.support_type <= SupportType.BED

    @property
    def held(self) -> bool:
        """It needs nothing more here."""
        hinged = any(abs(tip - self.station) <= ONE_SUPPORT for tip in self.line.hinges)
        return hinged or self.line.support_near(self.station, self.side.reach) is not None

    @property
    def in_need(self) -> bool:
        """Whether the line has no support here, and is no cantilever either."""
        return not self.held and not _is_cantilever(self)

    @property
    def wanting(self) -> bool:
        """An end that would rather have a support than be a cantilever."""
        return self.at_end and (self.in_need or (not self.held and len(self.line.supports) < 2))


@dataclass(frozen=True, slots=True)
class Joint:
    """A place where two beam lines meet, before it is known which carries the other."""

    upper: JointSide
    lower: JointSide
    riding: bool

    @property
    def both_ways(self) -> tuple[tuple[JointSide, JointSide], ...]:
        """Its two sides, in each order."""
        return (self.upper, self.lower), (self.lower, self.upper)


def beam_joints(crossings: list[Crossing], line_of: dict[FrameElement, BeamLine]) -> list[Joint]:
    """One joint for each place where two lines meet."""

    def place(side: Side) -> JointSide:
        line = line_of[side.element]
        return JointSide(line, line.piece_of(side.element).in_line(side.station), side)

    found: dict[tuple[int, int, int], Joint] = {}
    for crossing in sorted(crossings, key=lambda one: round(one.upper.gap + one.lower.gap, 3)):
        upper, lower = place(crossing.upper), place(crossing.lower)
        if upper.line is not lower.line:
            first, second = sorted((upper, lower), key=lambda one: id(one.line))
            key = id(first.line), id(second.line), round(first.station / ONE_SUPPORT)
            found.setdefault(key, Joint(upper, lower, crossing.riding))
    return list(found.values())


def _add_support(carried: JointSide, girder: JointSide, riding: bool = False) -> None:
    if girder.at_end and not girder.held:
        girder.line.tips.append(girder.station)
    through = not riding and not carried.at_end and not girder.at_end and not carried.line.web_members
    gap = max(carried.side.gap, girder.side.gap if not girder.propped else 0.0)
    carried.line.add(
        PointSupport(
            carried.station,
            girder.side.element,
            SupportType.BEAM,
            gap,
            min(carried.side.reach, ONE_SUPPORT),
            through,
        )
    )


def settle(all_joints: list[Joint]) -> list[tuple[JointSide, JointSide]]:
    """Makes beam lines supports of each other. Returns the crossings where neither supports the other."""
    close = [one for one in all_joints if max(one.upper.side.gap, one.lower.side.gap) <= END_GAP]
    tees: list[tuple[JointSide, JointSide]] = []
    corners: list[Joint] = []
    crosses: list[Joint] = []
    for joint in close:
        upper, lower = joint.upper, joint.lower
        if joint.riding:
            if not upper.propped:
                _add_support(upper, lower, riding=True)
        elif upper.propped or lower.propped:
            for carried, girder in joint.both_ways:
                if not carried.propped and (carried.at_end or not girder.at_end or carried.in_need):
                    _add_support(carried, girder)
        elif upper.at_end != lower.at_end:
            tees.append((upper, lower) if upper.at_end else (lower, upper))
        else:
            (corners if upper.at_end else crosses).append(joint)
    _settle_tees(tees, corners, crosses)
    shared = _settle_crosses(crosses, corners)
    _last_resorts(all_joints)
    _settle_corners(corners)
    return shared


def _settle_tees(tees: list[tuple[JointSide, JointSide]], corners: list[Joint], crosses: list[Joint]) -> None:
    """An end rests on the beam that runs past it, unless it is the tip of a cantilever that carries it."""
    waiting = []
    # Of a line with no support yet, the end at the better supported beam comes first: it may be a root.
    for ending, passing in sorted(
        tees, key=lambda tee: (not tee[0].line.supports, -len(tee[1].line.supports))
    ):
        if _could_be_tip(ending):
            waiting.append((ending, passing))
        else:
            _add_support(ending, passing)
    crossing = {place.line for one in crosses for place in (one.upper, one.lower)}
    pending = {ending.line for ending, _ in waiting}
    _settle_corners([one for one in corners if not pending & {one.upper.line, one.lower.line}])
    # All are judged before any is settled, or the first tip would seem to hold the whole fascia.
    tips = [_is_tip(e, p) and (p.line not in crossing or len(p.line.supports) >= 2) for e, p in waiting]
    for (ending, passing), tip in zip(waiting, tips, strict=True):
        _add_support(*((passing, ending) if tip else (ending, passing)))


def _could_be_tip(end: JointSide) -> bool:
    return _is_cantilever(end) and end.line.overhang(end.station) > ONE_SUPPORT


def _is_tip(ending: JointSide, passing: JointSide) -> bool:
    if len(ending.line.supports) == 1 and not ending.line.cast and not ending.line.backed:
        # A lone stub holds a fascia, but it does not stand in for a beam's missing column.
        return passing.in_need and not any(
            support.support_type <= SupportType.WALL for support in passing.line.supports
        )
    if passing.in_need:
        return True
    fascia = ending.line.cast or ending.line.depth > _MUCH_DEEPER * passing.line.depth
    return fascia and _flexibility(passing) > _MUCH_STIFFER * _flexibility(ending)


def _is_cantilever(tip: JointSide) -> bool:
    line = tip.line
    return (len(line.supports) >= 2 or line.backed or line.is_built_in) and line.could_cantilever_to(
        tip.station
    )


def _settle_corners(corners: list[Joint]) -> None:
    """Two ends meet. One carries the other only if it can stand without it."""
    progress = True
    while progress:
        progress = False
        for joint in corners:
            if joint.upper.held and joint.lower.held:
                continue
            options = [
                (girder.line.overhang(girder.station), carried, girder)
                for carried, girder in joint.both_ways
                if not carried.held and (girder.held or _is_cantilever(girder))
                if not _is_supported_by(girder, carried.line)
            ]
            for overhang, carried, girder in sorted(options, key=lambda option: round(option[0], 3))[:1]:
                if not _is_cantilever(carried) or carried.line.overhang(carried.station) > 1.5 * overhang:
                    _add_support(carried, girder)
                    progress |= carried.held


def _is_supported_by(place: JointSide, line: BeamLine) -> bool:
    support = place.line.support_near(place.station, place.side.reach)
    return support is not None and any(
        support.target is piece.element for piece in (*line.pieces, *line.web_members)
    )


def _flexibility(place: JointSide) -> float:
    stations = [support.station for support in place.line.supports]
    before = [place.station - s for s in stations if s < place.station]
    after = [s - place.station for s in stations if s > place.station]
    rigidity = place.side.element.rigidity * (place.line.depth / place.side.element.height) ** 2
    if before and after:
        return float((before[-1] * after[0]) ** 2 / (before[-1] + after[0]) / 3 / rigidity)
    return 2 * place.line.overhang(place.station) ** 3 / 3 / rigidity


def _settle_crosses(crosses: list[Joint], corners: list[Joint]) -> list[tuple[JointSide, JointSide]]:
    """Both run past. The one that needs the other is carried; if neither does, the much weaker one is."""
    _settle_corners(corners)
    pending, shared = list(crosses), []
    while pending:
        ready = [one for one in pending if not (one.upper.in_need and one.lower.in_need)]
        if not ready:
            break
        pending = [one for one in pending if one.upper.in_need and one.lower.in_need]
        # All are judged on the spans as they are now, or each support would stiffen the beam for the next.
        verdicts = [_cross_verdict(one) for one in ready]
        for carried, girder, rigid in verdicts:
            if rigid:
                _add_support(carried, girder)
            else:
                shared.append((carried, girder))
    return [(a, b) for a, b in shared if not a.held and not b.held]


def _cross_verdict(joint: Joint) -> tuple[JointSide, JointSide, bool]:
    weak, stiff = sorted((joint.upper, joint.lower), key=lambda one: (not one.in_need, -_flexibility(one)))
    if weak.in_need:
        return weak, stiff, True
    if _is_infill(stiff) and _is_girder(weak):
        return stiff, weak, True
    ratio = _flexibility(weak) / max(_flexibility(stiff), 1e-30)
    deeper = stiff.line.depth > _MUCH_DEEPER * weak.line.depth
    return weak, stiff, ratio > _MUCH_STIFFER or (deeper and ratio > 1)


def _is_jointed(place: JointSide) -> bool:
    ends = (end for piece in place.line.pieces for end in piece.body)
    return any(abs(end - place.station) <= place.side.reach + END_GAP for end in ends)


def _is_between_supports(place: JointSide) -> bool:
    before = [support for support in place.line.supports if support.station < place.station][-1:]
    after = [support for support in place.line.supports if support.station > place.station][:1]
    return sum(support.support_type <= SupportType.WALL for support in (*before, *after)) == 2


def _is_girder(place: JointSide) -> bool:
    """Drawn in one piece from column to column, it is meant to carry, however weak it is."""
    return _is_between_supports(place) and not _is_jointed(place)


def _is_infill(place: JointSide) -> bool:
    return _is_jointed(place) and not _is_between_supports(place)


def _last_resorts(all_joints: list[Joint]) -> None:
    """An end that has nothing else takes a beam across a wider gap, or hangs from the one above."""
    for joint in all_joints:
        for carried, girder in joint.both_ways:
            if not carried.wanting:
                continue
            sound = (
                not girder.at_end
                or girder.propped
                or (girder.held and not _is_supported_by(girder, carried.line))
            )
            if not (sound and girder.side.gap <= END_GAP):
                continue
            if not _is_supported_by(girder, carried.line) or (joint.riding and _stands_without(girder)):
                _add_support(carried, girder)


def _stands_without(place: JointSide) -> bool:
    """Takes away its support here, if it has others on both sides."""
    support = place.line.support_near(place.station, place.side.reach)
    if support is None or support in (place.line.supports[0], place.line.supports[-1]):
        return False
    place.line.supports.remove(support)
    return True
