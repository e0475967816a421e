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
    run: BeamLine
    station: float
    side: Side

    @lazy
    def at_end(self) -> bool:
        start, end = self.run.body
        nearest = min(self.station - start, end - self.station)
        return nearest <= min(self.side.reach + END_GAP, (end - start) / 2 - 1e-6)

    @lazy
    def propped(self) -> bool:
        """A column, wall or footing holds it here. Not to be asked before all of those are known."""
        rest = self.run.support_near(self.station, self.side.reach)
        return rest is not None and rest.support_type <= SupportType.BED

    @property
    def held(self) -> bool:
        """It needs nothing more here."""
        hinged = any(abs(tip - self.station) <= ONE_SUPPORT for tip in self.run.hinges)
        return hinged or self.run.support_near(self.station, self.side.reach) is not None

    @property
    def in_need(self) -> bool:
        return not self.held and not _is_cantilever(self)

    @property
    def wanting(self) -> bool:
        """An end that would rather have a support than be a cantilever."""
        return self.at_end and (self.in_need or (not self.held and len(self.run.supports) < 2))


@dataclass(frozen=True, slots=True)
class Joint:
    upper: JointSide
    lower: JointSide
    riding: bool

    @property
    def both_ways(self) -> tuple[tuple[JointSide, JointSide], ...]:
        return (self.upper, self.lower), (self.lower, self.upper)


def beam_joints(crossings: list[Crossing], run_of: dict[FrameElement, BeamLine]) -> list[Joint]:
    def place(side: Side) -> JointSide:
        run = run_of[side.element]
        return JointSide(run, run.piece_of(side.element).in_line(side.station), side)

    found: dict[tuple[int, int, int], Joint] = {}
    for crossing in sorted(crossings, key=lambda one: round(one.upper.gap + one.lower.gap, 3)):
        upper, lower = place(crossing.upper), place(crossing.lower)
        if upper.run is not lower.run:
            first, second = sorted((upper, lower), key=lambda one: id(one.run))
            key = id(first.run), id(second.run), round(first.station / ONE_SUPPORT)
            found.setdefault(key, Joint(upper, lower, crossing.riding))
    return list(found.values())


def _rest_on(carried: JointSide, carrier: JointSide, riding: bool = False) -> None:
    if carrier.at_end and not carrier.held:
        carrier.run.tips.append(carrier.station)
    through = not riding and not carried.at_end and not carrier.at_end and not carried.run.web_members
    gap = max(carried.side.gap, carrier.side.gap if not carrier.propped else 0.0)
    carried.run.add(
        PointSupport(
            carried.station,
            carrier.side.element,
            SupportType.BEAM,
            gap,
            min(carried.side.reach, ONE_SUPPORT),
            through,
        )
    )


def settle(all_meetings: list[Joint]) -> list[tuple[JointSide, JointSide]]:
    """Gives runs their rests on each other. Returns the crossings where neither supports the other."""
    close = [one for one in all_meetings if max(one.upper.side.gap, one.lower.side.gap) <= END_GAP]
    tees: list[tuple[JointSide, JointSide]] = []
    corners: list[Joint] = []
    crosses: list[Joint] = []
    for joint in close:
        upper, lower = joint.upper, joint.lower
        if joint.riding:
            if not upper.propped:
                _rest_on(upper, lower, riding=True)
        elif upper.propped or lower.propped:
            for carried, carrier in joint.both_ways:
                if not carried.propped and (carried.at_end or not carrier.at_end or carried.in_need):
                    _rest_on(carried, carrier)
        elif upper.at_end != lower.at_end:
            tees.append((upper, lower) if upper.at_end else (lower, upper))
        else:
            (corners if upper.at_end else crosses).append(joint)
    _settle_tees(tees, corners, crosses)
    shared = _settle_crosses(crosses, corners)
    _last_resorts(all_meetings)
    _settle_corners(corners)
    return shared


def _settle_tees(tees: list[tuple[JointSide, JointSide]], corners: list[Joint], crosses: list[Joint]) -> None:
    """An end rests on the beam that runs past it, unless it is the tip of a cantilever that carries it."""
    waiting = []
    # Of a run with no support yet, the end at the better supported beam comes first: it may be a root.
    for ending, passing in sorted(tees, key=lambda tee: (not tee[0].run.supports, -len(tee[1].run.supports))):
        if _could_be_tip(ending):
            waiting.append((ending, passing))
        else:
            _rest_on(ending, passing)
    crossing = {place.run for one in crosses for place in (one.upper, one.lower)}
    pending = {ending.run for ending, _ in waiting}
    _settle_corners([one for one in corners if not pending & {one.upper.run, one.lower.run}])
    # All are judged before any is settled, or the first tip would seem to hold the whole fascia.
    tips = [_is_tip(e, p) and (p.run not in crossing or len(p.run.supports) >= 2) for e, p in waiting]
    for (ending, passing), tip in zip(waiting, tips, strict=True):
        _rest_on(*((passing, ending) if tip else (ending, passing)))


def _could_be_tip(end: JointSide) -> bool:
    return _is_cantilever(end) and end.run.overhang(end.station) > ONE_SUPPORT


def _is_tip(ending: JointSide, passing: JointSide) -> bool:
    if len(ending.run.supports) == 1 and not ending.run.cast and not ending.run.backed:
        # A lone stub holds a fascia, but it does not stand in for a beam's missing column.
        return passing.in_need and not any(
            rest.support_type <= SupportType.WALL for rest in passing.run.supports
        )
    if passing.in_need:
        return True
    fascia = ending.run.cast or ending.run.depth > _MUCH_DEEPER * passing.run.depth
    return fascia and _flexibility(passing) > _MUCH_STIFFER * _flexibility(ending)


def _is_cantilever(tip: JointSide) -> bool:
    run = tip.run
    return (len(run.supports) >= 2 or run.backed or run.is_built_in) and run.could_cantilever_to(tip.station)


def _settle_corners(corners: list[Joint]) -> None:
    """Two ends meet. One carries the other only if it can stand without it."""
    progress = True
    while progress:
        progress = False
        for joint in corners:
            if joint.upper.held and joint.lower.held:
                continue
            options = [
                (carrier.run.overhang(carrier.station), carried, carrier)
                for carried, carrier in joint.both_ways
                if not carried.held and (carrier.held or _is_cantilever(carrier))
                if not _rests_on(carrier, carried.run)
            ]
            for overhang, carried, carrier in sorted(options, key=lambda option: round(option[0], 3))[:1]:
                if not _is_cantilever(carried) or carried.run.overhang(carried.station) > 1.5 * overhang:
                    _rest_on(carried, carrier)
                    progress |= carried.held


def _rests_on(place: JointSide, run: BeamLine) -> bool:
    rest = place.run.support_near(place.station, place.side.reach)
    return rest is not None and any(rest.target is piece.element for piece in (*run.pieces, *run.web_members))


def _flexibility(place: JointSide) -> float:
    stations = [rest.station for rest in place.run.supports]
    before = [place.station - s for s in stations if s < place.station]
    after = [s - place.station for s in stations if s > place.station]
    rigidity = place.side.element.rigidity * (place.run.depth / place.side.element.height) ** 2
    if before and after:
        return float((before[-1] * after[0]) ** 2 / (before[-1] + after[0]) / 3 / rigidity)
    return 2 * place.run.overhang(place.station) ** 3 / 3 / rigidity


def _settle_crosses(crosses: list[Joint], corners: list[Joint]) -> list[tuple[JointSide, JointSide]]:
    """Both run past. The one that needs the other is carried; if neither does, the much weaker one is."""
    _settle_corners(corners)
    pending, shared = list(crosses), []
    while pending:
        ready = [one for one in pending if not (one.upper.in_need and one.lower.in_need)]
        if not ready:
            break
        pending = [one for one in pending if one.upper.in_need and one.lower.in_need]
        # All are judged on the spans as they are now, or each rest would stiffen the beam for the next.
        verdicts = [_cross_verdict(one) for one in ready]
        for carried, carrier, rigid in verdicts:
            if rigid:
                _rest_on(carried, carrier)
            else:
                shared.append((carried, carrier))
    return [(a, b) for a, b in shared if not a.held and not b.held]


def _cross_verdict(joint: Joint) -> tuple[JointSide, JointSide, bool]:
    weak, stiff = sorted((joint.upper, joint.lower), key=lambda one: (not one.in_need, -_flexibility(one)))
    if weak.in_need:
        return weak, stiff, True
    if _is_infill(stiff) and _is_girder(weak):
        return stiff, weak, True
    ratio = _flexibility(weak) / max(_flexibility(stiff), 1e-30)
    deeper = stiff.run.depth > _MUCH_DEEPER * weak.run.depth
    return weak, stiff, ratio > _MUCH_STIFFER or (deeper and ratio > 1)


def _is_jointed(place: JointSide) -> bool:
    ends = (end for piece in place.run.pieces for end in piece.body)
    return any(abs(end - place.station) <= place.side.reach + END_GAP for end in ends)


def _is_between_props(place: JointSide) -> bool:
    before = [rest for rest in place.run.supports if rest.station < place.station][-1:]
    after = [rest for rest in place.run.supports if rest.station > place.station][:1]
    return sum(rest.support_type <= SupportType.WALL for rest in (*before, *after)) == 2


def _is_girder(place: JointSide) -> bool:
    """Drawn in one piece from column to column, it is meant to carry, however weak it is."""
    return _is_between_props(place) and not _is_jointed(place)


def _is_infill(place: JointSide) -> bool:
    return _is_jointed(place) and not _is_between_props(place)


def _last_resorts(all_meetings: list[Joint]) -> None:
    """An end that has nothing else takes a beam across a wider gap, or hangs from the one above."""
    for joint in all_meetings:
        for carried, carrier in joint.both_ways:
            if not carried.wanting:
                continue
            sound = (
                not carrier.at_end
                or carrier.propped
                or (carrier.held and not _rests_on(carrier, carried.run))
            )
            if not (sound and carrier.side.gap <= END_GAP):
                continue
            if not _rests_on(carrier, carried.run) or (joint.riding and _stands_without(carrier)):
                _rest_on(carried, carrier)


def _stands_without(place: JointSide) -> bool:
    """Takes away its rest here, if it has others on both sides."""
    rest = place.run.support_near(place.station, place.side.reach)
    if rest is None or rest in (place.run.supports[0], place.run.supports[-1]):
        return False
    place.run.supports.remove(rest)
    return True
