"""The truss or frame that a member is part of, in the reader's units."""

from dataclasses import replace

import numpy as np

from design.results.drawings import FrameForces
from ifc_bridge.write.sheet.parts import Bar, Block, Bullets, Elevation
from loadpath.display import Units

_NOTHING = 1e-3  # of the frame's greatest value: less is shown as zero


def frame_blocks(frame: FrameForces, step_id: int, units: Units) -> list[Block]:
    """The frame's axial forces and any moments, with one member picked out and its own forces in words."""
    own = tuple(at for at, segment in enumerate(frame.segments) if segment.step_id == step_id)
    axial = _elevation(frame, "axial", "Axial force, tension positive", "N", units)
    blocks: list[Block] = [replace(axial, own=own)]
    forces = [frame.segments[at].axial for at in own]
    greatest = [f"{units.force(max(forces))} in tension"] if max(forces) > 0 else []
    greatest += [f"{units.force(-min(forces))} in compression"] if min(forces) < 0 else []
    if moments := [abs(moment) for at in own for moment in frame.segments[at].moments]:
        bending = _elevation(frame, "moment", "Moment, drawn on the side in tension", "N*m", units)
        blocks.append(replace(bending, own=own))
        greatest.append(f"{units.moment(max(moments))} in bending")
    return [*blocks, Bullets((f"This member carries up to {', and '.join(greatest) or units.force(0.0)}",))]


def _elevation(frame: FrameForces, kind: str, title: str, unit: str, units: Units) -> Elevation:
    rows = [np.nan_to_num((one.axial,) if kind == "axial" else one.moments) for one in frame.segments]
    largest = float(np.abs(np.concatenate(rows)).max())
    factor, symbol = units.scale(unit, largest, kind)
    rows = [np.where(np.abs(row) > _NOTHING * largest, row / factor, 0.0) for row in rows]
    width, height = np.ptp(frame.points, axis=0).tolist()
    return Elevation(
        kind,
        f"{title} ({symbol})",
        f"{units.length(width)} wide and {units.length(height)} high between work points",
        frame.points,
        tuple(
            Bar(one.nodes, one.pinned, tuple(row.tolist()), one.stations)
            for one, row in zip(frame.segments, rows, strict=True)
        ),
        frame.rollers,
        frame.pins,
    )
