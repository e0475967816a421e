"""What a sheet is made of. All text is plain, and all numbers are in the reader's units."""

from dataclasses import dataclass

from design.results import Curve, Status


@dataclass(frozen=True, slots=True)
class Cell:
    """A table's cell with more than plain text. `alarm` marks a failure."""

    text: str
    note: str = ""  # a second, quieter line
    guid: str | None = None  # of the element that it names
    alarm: bool = False


@dataclass(frozen=True, slots=True)
class Table:
    """Rows of cells under headers."""

    headers: tuple[str, ...]  # ">" starts that of a column of numbers
    rows: tuple[tuple[str | Cell, ...], ...]


@dataclass(frozen=True, slots=True)
class Bullets:
    """A list of short statements."""

    texts: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Worked:
    """One limit state, with the numbers in."""

    title: str
    clause: str
    steps: tuple[str, ...]
    conclusion: str
    holds: bool


@dataclass(frozen=True, slots=True)
class Chart:
    """A diagram along a member, or an interaction diagram."""

    kind: str
    title: str
    x_unit: str
    y_unit: str
    curves: tuple[Curve, ...]
    supports: tuple[float, ...] = ()
    forces: tuple[tuple[float, str], ...] = ()  # point loads: where, and how much


@dataclass(frozen=True, slots=True)
class Bar:
    """A line of an elevation, between two work points."""

    nodes: tuple[int, ...]
    pinned: tuple[bool, ...]
    values: tuple[float, ...]  # one axial force, or a moment at each station
    stations: tuple[float, ...]  # as shares of its length


@dataclass(frozen=True, slots=True)
class Elevation:
    """A truss or frame, with its axial forces or its moments."""

    kind: str  # "axial" or "moment"
    title: str
    size: str  # its width and height, in words
    points: tuple[tuple[float, ...], ...]
    bars: tuple[Bar, ...]
    rollers: tuple[int, ...]
    pins: tuple[int, ...]
    own: tuple[int, ...] = ()  # the bars of the sheet's member


Block = Table | Bullets | Worked | Chart | Elevation


@dataclass(frozen=True, slots=True)
class Section:
    """Blocks under one heading."""

    heading: str
    blocks: tuple[Block, ...]


@dataclass(frozen=True, slots=True)
class Sheet:
    """One member's calculation: its verdict, and the sections that lead to it."""

    title: str
    facts: str
    status: Status
    governing: str  # such as "0.82 in flexure"
    remarks: tuple[str, ...]  # the reason, and the requirement or remedy
    sections: tuple[Section, ...]
