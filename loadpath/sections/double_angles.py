"""Two equal angles back to back, from the properties of one."""

from dataclasses import replace

from loadpath.sections.section import Section, Shape


def turned(angle: Section) -> Section:
    """An angle with its other leg upright."""
    s = angle
    return replace(s, depth=s.width, width=s.depth, Ix=s.Iy, Iy=s.Ix, Sx=s.Sy, Sy=s.Sx, Zx=s.Zy, Zy=s.Zx)


def gap_of(pair: Section) -> float:
    """The clear distance between the backs of a double angle, in m."""
    return max(pair.width - 2 * pair.b, 0.0)


def double_angle(angle: Section, gap: float = 0.0, short_legs_together: bool = False) -> Section:
    """A pair of tabulated angles `gap` metres apart. Its name is AISC's, without the gap."""
    s = turned(angle) if short_legs_together else angle
    legs = "" if s.depth == s.width else "SLBB" if short_legs_together else "LLBB"
    arm = s.width - s.Iy / s.Sy + gap / 2  # from the axis of symmetry to the centroid of one angle
    Iy = 2 * (s.Iy + s.area * arm**2)
    return replace(
        s,
        name=f"2{s.name}{legs}",
        shape=Shape.DOUBLE_ANGLE,
        width=2 * s.width + gap,
        area=2 * s.area,
        gross_area=2 * s.gross_area,
        Ix=2 * s.Ix,
        Iy=Iy,
        Sx=2 * s.Sx,
        Sy=Iy / (s.width + gap / 2),
        Zx=2 * s.Zx,
        Zy=2 * s.area * arm,
        J=2 * s.J,
        Cw=2 * s.Cw,
        h=s.depth,
        b=s.width,
    )


def one_angle(pair: Section) -> Section:
    """One of a double angle's two."""
    area, arm = pair.area / 2, pair.Zy / pair.area
    Iy = pair.Iy / 2 - area * arm**2
    Sy = Iy / (pair.width / 2 - arm)
    halves = {key: getattr(pair, key) / 2 for key in ("gross_area", "Ix", "Sx", "Zx", "J", "Cw")}
    # Zy cannot be recovered from the pair, so it is taken at first yield.
    return replace(pair, shape=Shape.ANGLE, width=pair.b, area=area, Iy=Iy, Sy=Sy, Zy=Sy, **halves)
