"""Section properties from an outline alone."""

import cmath
import math
from dataclasses import dataclass, replace
from functools import lru_cache

from shapely import MultiPolygon, Polygon

from loadpath.sections.classify import SAME_THICKNESS, Form, classify, plate_area
from loadpath.sections.figure import Figure, figure_of
from loadpath.sections.section import Section, Shape
from loadpath.sections.solids import rectangle_torsion_constant
from loadpath.sections.torsion import channel_torsion_constant, i_torsion_constant

# Sides this close, as a share of the longer, make a square.
SQUARE = 1e-3
# AISC 360 B4.2. A drawn wall may be the nominal one, and a tube is made thinner than that.
DESIGN_WALL = 0.93
# No HSS or pipe has a thicker wall; above it the section is plate or concrete, and is taken as drawn.
THICKEST_TUBE = 0.026
# The envelope of rolled I shapes, for a body drawn without fillets.
ROLLED_DEPTH = 1.15
ROLLED_WIDTH = 0.48
ROLLED_WEB_SLENDERNESS = 63.0
ROLLED_FLANGE_SLENDERNESS = 14.6
ROLLED_FLANGE_TO_WEB = (0.98, 2.05)
# Thin-wall theory overstates the Cw of tapered flanges by 5 to 7% against finite elements.
TAPERED_WARPING = 0.92
# The area of a fillet over the square of its radius.
FILLET = 1 - math.pi / 4

_TITLES = {Shape.I: "I", Shape.DOUBLE_ANGLE: "Angles", Shape.OTHER: "Section"}


@dataclass(frozen=True, slots=True)
class Measured:
    """A section and how it was drawn."""

    section: Section
    angle: float  # from the outline's +x to the section's depth, in [0, pi)
    convex: bool  # nothing is cut out of it


@lru_cache(maxsize=2048)
def measure(outline: Polygon | MultiPolygon) -> Measured:
    """Classify an outline in metres and compute its properties about its own axes."""
    drawn = figure_of(outline)
    grain = drawn.grain()
    figure = drawn.turned(cmath.rect(1.0, -grain))
    form, turns = classify(figure)
    if form.shape not in (Shape.I, Shape.CHANNEL, Shape.TEE, Shape.DOUBLE_ANGLE):
        # With no web to go by, the depth is the longer side. The grain keeps a square's nearest +y.
        wanted = int(figure.width > (1 + SQUARE) * figure.depth)
        if wanted != turns % 2:
            form = replace(form, tw=form.tf, tf=form.tw)
        turns = wanted
    figure = figure.turned(1j**turns)
    angle = math.pi / 2 if form.diameter else _half_turn(grain + (1 - turns) * math.pi / 2)
    convex = not figure.holes and outline.area >= 0.999 * outline.convex_hull.area
    return Measured(_section(figure, form), angle, convex)


def _half_turn(angle: float) -> float:
    angle %= math.pi
    return 0.0 if math.pi - angle < 1e-9 else angle


def _section(figure: Figure, form: Form) -> Section:
    x, y = figure.bending(), figure.turned(1j).bending()
    depth, width, area = form.diameter or figure.depth, form.diameter or figure.width, figure.area
    size = f"{depth * 1e3:.0f}x{width * 1e3:.0f}"
    if form.diameter:
        size = f"{depth * 1e3:.0f}"
    elif form.shape is Shape.RECTANGLE:
        size = f"{width * 1e3:.0f}x{depth * 1e3:.0f}"
    if form.shape in (Shape.BOX, Shape.PIPE):
        size += f"x{form.tw * 1e3:.3g}"
    section = Section(
        name=f"{_TITLES.get(form.shape, form.shape.title())} {size}",
        shape=form.shape,
        depth=depth,
        width=width,
        area=area,
        Ix=x.I,
        Iy=y.I,
        Sx=2 * x.I / depth if form.diameter else x.S,
        Sy=2 * y.I / depth if form.diameter else y.S,
        Zx=x.Z,
        Zy=y.Z,
        J=0.0,
        tw=form.tw,
        tf=form.tf,
        h=form.h,
        gross_area=area,
    )
    match form.shape:
        case Shape.I | Shape.CHANNEL:
            section = _i(section) if form.shape is Shape.I else _channel(section, y.centroid + width / 2)
            return replace(section, Cw=TAPERED_WARPING * section.Cw) if form.tapered else section
        case Shape.TEE | Shape.ANGLE:
            J = rectangle_torsion_constant(width, form.tf) + rectangle_torsion_constant(
                depth - form.tf, form.tw
            )
            return replace(section, J=J, h=depth, b=width / 2 if form.shape is Shape.TEE else width)
        case Shape.DOUBLE_ANGLE:
            b = (width - form.gap) / 2
            return replace(section, J=2 * rectangle_torsion_constant(b + depth - form.tw, form.tw), b=b)
        case Shape.BOX:
            return _with_design_wall(_box(section, figure))
        case Shape.PIPE:
            return _with_design_wall(replace(section, J=x.I + y.I))
        case Shape.CIRCLE:
            return replace(section, J=area**4 / (4 * math.pi**2 * (x.I + y.I)))
        case Shape.RECTANGLE:
            return replace(
                section, J=rectangle_torsion_constant(width, depth) * (area / (width * depth)) ** 4
            )
    return section


def _root_radius(s: Section, fillets: int) -> float:
    """The smaller of what the web's straight face and the area beyond the plates each allow."""
    extra = max(s.area - plate_area(s.shape, s.depth, s.width, s.tw, s.tf), 0.0)
    return max(min((s.depth - s.h) / 2 - s.tf, math.sqrt(extra / (fillets * FILLET))), 0.0)


def _i(s: Section) -> Section:
    r = _root_radius(s, 4)
    low, high = ROLLED_FLANGE_TO_WEB
    rolled = (
        s.depth <= ROLLED_DEPTH
        and s.width <= ROLLED_WIDTH
        and (
            r > s.tw / 4
            or (
                s.h / s.tw <= ROLLED_WEB_SLENDERNESS
                and s.width / (2 * s.tf) <= ROLLED_FLANGE_SLENDERNESS
                and low <= s.tf / s.tw <= high
            )
        )
    )
    # The flanges alone resist warping, and tapered ones have less inertia than their mean thickness gives.
    flanges = min(s.Iy, s.tf * s.width**3 / 6)
    return replace(
        s,
        J=i_torsion_constant(s.depth, s.width, s.tw, s.tf, r),
        Cw=flanges * (s.depth - s.tf) ** 2 / 4,
        h=s.h if rolled else s.depth - 2 * s.tf,
        b=s.width / 2,
        rolled=rolled,
    )


def _channel(s: Section, back_to_centroid: float) -> Section:
    """Thin-wall theory, written in the measured A, Ix and Iy so that it follows a tapered flange."""
    ho, outstand, arm = s.depth - s.tf, s.width - s.tw / 2, back_to_centroid - s.tw / 2
    Cw = ho**2 / 4 * (s.Iy - s.area * arm**2 * (ho**2 * s.area / (4 * s.Ix) - 1))
    web_to_shear_centre = 3 * outstand**2 * s.tf / (6 * outstand * s.tf + ho * s.tw)
    J = channel_torsion_constant(s.depth, s.width, s.tw, s.tf, _root_radius(s, 2))
    return replace(s, J=J, Cw=max(Cw, 0.0), b=s.width, xo=arm + web_to_shear_centre)


def _box(s: Section, figure: Figure) -> Section:
    """Bredt's formula on the wall's centre line. Flats are the clear widths, less any corner radius."""
    outside, inside = figure.only(0).area, -figure.only(1).area
    clear_depth, clear_width = s.depth - 2 * s.tf, s.width - 2 * s.tw
    square_perimeter = 2 * (s.depth + s.width - s.tw - s.tf)
    enclosed = (outside + inside) / 2 - s.tw * s.tf
    circuit = (
        2 * ((s.depth - s.tf) / s.tw + (s.width - s.tw) / s.tf) * figure.perimeter / 2 / square_perimeter
    )
    radius = math.sqrt(max(clear_depth * clear_width - inside, 0.0) / (4 * FILLET))
    # B4.1b takes three walls off the outside, and no more is taken here.
    corners = min(2 * radius, s.tw, s.tf)
    return replace(
        s,
        J=4 * enclosed**2 / circuit,
        h=clear_depth - corners,
        b=clear_width - corners,
        rolled=abs(s.tw - s.tf) <= SAME_THICKNESS * s.tw,
    )


def _with_design_wall(s: Section) -> Section:
    """Thin a tube's wall. Scaling every property with the wall errs on the safe side."""
    if not s.rolled or s.tw > THICKEST_TUBE:
        return replace(s, tnom=s.tw)
    k = DESIGN_WALL
    flats = s.shape is Shape.BOX
    return replace(
        s,
        area=k * s.area,
        Ix=k * s.Ix,
        Iy=k * s.Iy,
        Sx=k * s.Sx,
        Sy=k * s.Sy,
        Zx=k * s.Zx,
        Zy=k * s.Zy,
        J=k * s.J,
        tw=k * s.tw,
        tf=k * s.tf,
        h=s.depth - k * (s.depth - s.h) if flats else 0.0,
        b=s.width - k * (s.width - s.b) if flats else 0.0,
        tnom=s.tw,
    )
