"""A steel tower of any size: python -m benchmarks.tower MEMBERS OUT.ifc"""

import math
import sys
from dataclasses import dataclass
from pathlib import Path

from ifc_bridge.write.author.model import DECK_THICKNESS
from loadpath.units import FOOT, INCH
from sample_models import Export, Model, box
from sample_models.steel_framing import Framing, frame_level

BAY = 30 * FOOT
STOREY = 13 * FOOT
SPACES = 3  # between beams, in each bay
FRAMING = Framing(beam="W18X35", edge_beam="W16X31", girder="W24X62", edge_girder="W21X50")
# From the top down, each for four storeys.
_COLUMNS = (
    "W14X61",
    "W14X90",
    "W14X132",
    "W14X176",
    "W14X211",
    "W14X257",
    "W14X311",
    "W14X342",
    "W14X398",
    "W14X426",
)


@dataclass(frozen=True)
class Tower:
    bays: int  # each way
    storeys: int

    @classmethod
    def of(cls, members: int) -> "Tower":
        """About this many members. It grows faster in plan than in height, as buildings do."""
        bays = max(2, round(6 * (members / 5000) ** 0.42))
        each_storey = (bays + 1) ** 2 + bays * (bays + 1) + bays * (SPACES * bays + 1) + 1
        return cls(bays, max(1, math.ceil((members - (bays + 1) ** 2) / each_storey - 0.25)))

    def column(self, storey: int) -> str:
        return _COLUMNS[min((self.storeys - storey) // 4, len(_COLUMNS) - 1)]

    def model(self) -> Model:
        model = Model("tower", Export(schema="IFC4", unit="foot"))
        grid_x, grid_y = ({f"{axis}{index}": index * BAY for index in range(self.bays + 1)} for axis in "XY")
        points = {f"{a}/{b}": (x, y) for a, x in grid_x.items() for b, y in grid_y.items()}
        model.storey("Level 1", 0.0)
        for xy in points.values():
            model.footing(xy, 26 * FOOT, 26 * FOOT, 0.0, 72 * INCH)
        for storey in range(1, self.storeys + 1):
            name, top, section = f"Level {storey + 1}", storey * STOREY, self.column(storey)
            model.storey(name, top + DECK_THICKNESS)
            for xy in points.values():
                model.column(section, xy, top - STOREY, top)
            sizes = dict.fromkeys(points, section)
            frame_level(
                model,
                name,
                name,
                top,
                grid_x=grid_x,
                grid_y=grid_y,
                spaces_per_bay=SPACES,
                sizes=FRAMING,
                columns=sizes,
            )
            side = self.bays * BAY + 6 * INCH
            model.deck(box(-6 * INCH, -6 * INCH, side, side), top + DECK_THICKNESS)
        return model


if __name__ == "__main__":
    Tower.of(int(sys.argv[1])).model().write(Path(sys.argv[2]))
