"""What a plate model is made of."""

from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import Array

Point2 = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Zone:
    """A part with its own rigidity, such as a drop panel. Later zones win."""

    area: BaseGeometry
    rigidity: float


@dataclass(frozen=True, slots=True)
class ColumnSpring:
    """A column or pile: springs at the centre of an outline, which may be a point."""

    outline: BaseGeometry
    vertical: float  # N/m; 0 only refines the mesh, as under a column that stands on the plate
    rotational: tuple[Point2, Point2] = ((0.0, 0.0), (0.0, 0.0))  # N*m for a unit slope along x and y
    rigid: bool = False  # the plate stays plane within it, as in a joint of beams


@dataclass(frozen=True, slots=True)
class LineSpring:
    """A wall. Its stiffnesses are per length."""

    start: Point2
    end: Point2
    vertical: float
    rotational: float = 0.0


@dataclass(frozen=True, slots=True)
class BeamElement:
    """A beam that deflects with the plate. It may run on across an opening."""

    start: Point2
    end: Point2
    EI: float
    GJ: float = 0.0
    hinged: tuple[bool, bool] = (False, False)


@dataclass(frozen=True, slots=True)
class Soil:
    """Winkler springs, which pull as well as push."""

    area: BaseGeometry
    modulus: float  # N/m³


@dataclass(frozen=True, slots=True, kw_only=True)
class PlateModel:
    """A plate with its columns, line supports, beams and soil. `size` is that of its elements, in m."""

    outline: BaseGeometry
    rigidity: float  # E h³ / 12 (1 - ν²)
    size: float  # of the elements; a twelfth of the span serves for strip moments
    poisson: float = 0.2
    zones: tuple[Zone, ...] = ()
    columns: tuple[ColumnSpring, ...] = ()
    lines: tuple[LineSpring, ...] = ()
    beams: tuple[BeamElement, ...] = ()
    soils: tuple[Soil, ...] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class PlateLoads:
    """Any number of load cases, along the last axis of every array."""

    patches: tuple[tuple[BaseGeometry, Array], ...] = ()  # pressures; only the part on the plate counts
    points: Array | None = None  # (n, 2)
    forces: Array | None = None  # (n, cases)
    moments: Array | None = None  # (n, 2, cases), at the same points
