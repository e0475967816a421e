"""Fire ratings by prescriptive thickness and cover: IBC 722.2.2, 722.2.3 and 722.3.2, alike in ACI 216.1.

Normalweight concrete is taken as siliceous, the worst kind, and lightweight as sand-lightweight. Cast floors
and grouted interior planks count as restrained, for which ¾ in of cover serves at every rating.
"""

from design.compare.scheme import NORMAL_WEIGHT, Floor, Scheme
from loadpath.display import Units
from loadpath.model.masonry import MasonryUnit, Wythe
from loadpath.units import INCH

RATINGS = (1.0, 1.5, 2.0, 3.0, 4.0)  # hours
_SILICEOUS = (3.5, 4.3, 5.0, 6.2, 7.0)  # in. Table 722.2.2.1
_SAND_LIGHTWEIGHT = (2.7, 3.3, 3.8, 4.6, 5.4)
_BLOCK = (2.8, 3.6, 4.2, 5.3, 6.2)  # Table 722.3.2, for gravel aggregate
_COVER = 0.75 * INCH
_RIB_PITCH, _SHALLOW_RIB_PITCH = 12 * INCH, 6 * INCH


def equivalent_thickness(floor: Floor) -> float:
    """722.2.2.1.1 for hollow cores, and 722.2.2.1.3 for ribs."""
    if floor.deck is None or not floor.deck.rib:
        return floor.solid_thickness
    t = floor.thickness - floor.deck.rib
    s = _RIB_PITCH if floor.deck.rib > 1.75 * INCH else _SHALLOW_RIB_PITCH
    te = t + min(floor.deck.rib, t) / 2
    return t + min(max(4 * t / s - 1, 0.0), 1.0) * (te - t)


def rating(floor: Floor) -> float:
    """In hours; zero under one hour."""
    table = _SAND_LIGHTWEIGHT if floor.unit_weight < 0.81 * NORMAL_WEIGHT else _SILICEOUS
    return _hours(equivalent_thickness(floor), table)


def wall_thickness(scheme: Scheme) -> float:
    """The equivalent one: shells and webs, or all of it with its cores filled. 722.3.1."""
    wythe = Wythe(MasonryUnit.HOLLOW, scheme.wall)
    return scheme.wall if scheme.filled_cores else 2 * wythe.face_shell + wythe.filled_share * wythe.core


def wall_rating(scheme: Scheme) -> float:
    """Of its bearing walls, in hours."""
    return _hours(wall_thickness(scheme), _BLOCK)


def system_rating(scheme: Scheme, sprayed: bool) -> float:
    """The floor's, as far as what carries it lasts as long."""
    if is_steel_framed(scheme) and not sprayed:
        return 0.0
    return min(rating(scheme.floor), wall_rating(scheme)) if scheme.wall else rating(scheme.floor)


def _hours(thickness: float, table: tuple[float, ...]) -> float:
    inches = thickness / INCH + 1e-6
    return max((hours for hours, least in zip(RATINGS, table, strict=True) if inches >= least), default=0.0)


def is_steel_framed(scheme: Scheme) -> bool:
    """Whether its beams or girders are of steel."""
    return any(size and not size.is_concrete for size in (scheme.beam, scheme.girder))


def protection(scheme: Scheme, sprayed: bool, units: Units) -> str:
    """What the rating rests on."""
    floor = scheme.floor
    if is_steel_framed(scheme) and not sprayed:
        return "none; the steel is bare"
    needs = [f"{units.size(equivalent_thickness(floor))} equivalent thickness"]
    if not floor.deck:
        needs.append(f"{units.size(_COVER)} cover, restrained")
    if is_steel_framed(scheme):
        needs.append("sprayed fireproofing on the framing, to a listed design")
    if scheme.wall:
        needs.append(f"walls of {units.size(wall_thickness(scheme))} equivalent thickness")
    return "; ".join(needs)
