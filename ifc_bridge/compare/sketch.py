"""One bay in plan and in section, as SVG. Sections of all systems share a scale."""

from collections.abc import Iterator
from html import escape

from design.compare.layout import Layout
from design.compare.scheme import Scheme, Size
from loadpath.display import Units

_PLAN, _MARGIN = 190.0, 24.0  # px
_SECTION_LEFT, _SECTION_WIDTH = 262.0, 200.0
_SECTION_LENGTH = 2.0  # m of floor that the section shows


def _rect(kind: str, x0: float, y0: float, x1: float, y1: float) -> str:
    return f'<rect class="{kind}" x="{x0:.1f}" y="{y0:.1f}" width="{x1 - x0:.1f}" height="{y1 - y0:.1f}"/>'


def _line(kind: str, x0: float, y0: float, x1: float, y1: float) -> str:
    return f'<path class="{kind}" d="M{x0:.1f} {y0:.1f}L{x1:.1f} {y1:.1f}"/>'


def _text(x: float, y: float, text: str, vertical: bool = False) -> str:
    turn = " rotate(-90)" * vertical
    return f'<text transform="translate({x:.1f} {y:.1f}){turn}">{escape(text)}</text>'


def sketch(scheme: Scheme, units: Units, title: str) -> str:
    """A plan and a section of the scheme, as SVG."""
    parts = "".join([*_plan(scheme, units), *_section(scheme, units)])
    label = escape(f"{title}: plan and section")
    return f'<svg class="sketch" viewBox="0 0 500 250" role="img" aria-label="{label}">{parts}</svg>'


def _plan(scheme: Scheme, units: Units) -> Iterator[str]:
    """The middle bay of the layout."""
    layout, (x, y) = Layout(scheme), (scheme.v, scheme.u) if scheme.turned else (scheme.u, scheme.v)
    scale = _PLAN / max(x, y)

    def at(px: float, py: float) -> tuple[float, float]:
        return _MARGIN + 12 + scale * (min(max(px, 0.94 * x), 2.06 * x) - x), _MARGIN + scale * (
            min(max(py, 0.94 * y), 2.06 * y) - y
        )

    def touches(start: tuple[float, ...], end: tuple[float, ...]) -> bool:
        return all(
            a <= 2.001 * span and b >= 0.999 * span for a, b, span in zip(start, end, (x, y), strict=True)
        )

    yield _rect("slab", *at(0.0, 0.0), *at(3 * x, 3 * y))
    for corners, _ in layout.heads():
        if touches(corners[:2], corners[2:]):
            yield _rect("head", *at(*corners[:2]), *at(*corners[2:]))
    if scheme.floor.plank:
        for step in range(1, int(scheme.u / scheme.floor.plank.section.width) + 1):
            u = scheme.u + step * scheme.floor.plank.section.width
            ends = [(u, scheme.v), (u, 2 * scheme.v)]
            yield _line(
                "joint", *(value for end in ends for value in at(*end[:: -1 if scheme.turned else 1]))
            )
    for beam in (one for one in layout.beams() if touches(one.start, one.end)):
        kind = "cast" if beam.size.is_concrete else "girder" if "girder" in beam.mark else "beam"
        yield _line(kind, *at(*beam.start), *at(*beam.end))
    for vertical in (one for one in layout.verticals() if touches(one.start, one.end)):
        if scheme.column:
            (px, py), half = at(*vertical.start), max(scale * scheme.column.depth / 2, 3.0)
            yield _rect("column", px - half, py - half, px + half, py + half)
        else:
            yield _line("wall", *at(*vertical.start), *at(*vertical.end))
    yield _text(at(1.5 * x, y)[0], at(x, 3 * y)[1] + 14, units.length(x))
    yield _text(at(0.0, y)[0] - 6, at(x, 1.5 * y)[1], units.length(y), vertical=True)


def _section(scheme: Scheme, units: Units) -> Iterator[str]:
    """Through the girder or the column, with a beam seen beyond."""
    floor, top = scheme.floor, 2 * _MARGIN
    scale = min(_SECTION_WIDTH / _SECTION_LENGTH, 170 / scheme.depth)
    left, right = _SECTION_LEFT, _SECTION_LEFT + _SECTION_WIDTH
    middle, soffit, bottom = (left + right) / 2, top + scale * floor.thickness, top + scale * scheme.depth

    def centred(kind: str, width: float, start: float, end: float) -> str:
        half = min(max(scale * width, 1.5), 0.8 * _SECTION_WIDTH) / 2
        return _rect(kind, middle - half, start, middle + half, end)

    if beam := scheme.beam:
        yield from _beam_beyond(beam, top if beam.is_concrete else soffit, scale)
    if scheme.wall or not (scheme.beam or scheme.girder):
        yield centred(
            "beyond", scheme.wall or (scheme.column.depth if scheme.column else 0.0), soffit, bottom + 45
        )
    yield _rect("cut", left, top, right, soffit)
    if floor.deck and floor.deck.rib:
        yield _line("beam", left, soffit - scale * floor.deck.rib, right, soffit - scale * floor.deck.rib)
    if floor.plank:
        section, core = floor.plank.section, scale * floor.plank.section.flange
        yield _rect("void", left + 6, soffit - scale * section.depth + core, right - 6, soffit - core)
    if floor.head:
        yield centred("cut", floor.head.u, soffit, bottom)
    if (girder := scheme.girder) and girder.is_concrete:
        yield centred("cut", girder.section.width, soffit, top + scale * girder.section.depth)
    elif girder:
        start = soffit + scale * scheme.seat
        end, width = start + scale * girder.section.depth, girder.section.width
        yield "".join(
            centred("column", *part)
            for part in ((width, start, start + 2), (0, start, end), (width, end - 2, end))
        )
    yield _line("joint", right + 8, top, right + 8, bottom)
    yield _text(right + 22, (top + bottom) / 2, units.size(scheme.depth), vertical=True)
    yield _text(middle, top - 8, f"{units.size(floor.thickness)} slab")


def _beam_beyond(beam: Size, top: float, scale: float) -> Iterator[str]:
    left, bottom = _SECTION_LEFT, top + scale * beam.section.depth
    yield _rect("void" if beam.is_joist else "beyond", left, top, left + _SECTION_WIDTH, bottom)
    if beam.is_joist:
        points = (
            f"{left + _SECTION_WIDTH * step / 6:.1f} {bottom if step % 2 == 0 else top:.1f}"
            for step in range(7)
        )
        yield f'<path class="beam" d="M{"L".join(points)}"/>'
    if cut := beam.cut:
        middle, e, b, half = (top + bottom) / 2, scale * cut.e, scale * (cut.b or 0.0), scale * cut.ho / 2
        for step in range(int(_SECTION_WIDTH / (scale * cut.spacing))):
            start = left + e + step * scale * cut.spacing
            outline = f"M{start:.1f} {middle:.1f}l{b:.1f} {-half:.1f}h{e:.1f}l{b:.1f} {half:.1f}"
            yield f'<path class="void" d="{outline}l{-b:.1f} {half:.1f}h{-e:.1f}z"/>'
