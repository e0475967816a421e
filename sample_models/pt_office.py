"""An office of post-tensioned flat plates, on a mat."""

from itertools import product

from ifc_bridge.write.author.export import Export
from ifc_bridge.write.author.geometry import box
from ifc_bridge.write.author.measures import planar_force, pressure
from ifc_bridge.write.author.model import Model
from ifc_bridge.write.author.profiles import Rect
from loadpath.units import FOOT, INCH, KSI, PSF

XS = {letter: 30 * FOOT * index for index, letter in enumerate("ABCD")}
YS = {number: 25 * FOOT * index for index, number in enumerate("1234")}
LEVELS = {"Level 2": 13 * FOOT, "Level 3": 25 * FOOT, "Level 4": 37 * FOOT, "Roof": 49 * FOOT}
SLAB, COLUMN, OVERHANG = 8 * INCH, 28 * INCH, 5 * FOOT
MAT, MAT_OVERHANG = 30 * INCH, 6 * FOOT
CONCRETE = "Concrete - Cast-in-Place Concrete - 5 ksi"


def _outline(margin: float) -> list[tuple[float, float]]:
    return list(box(-margin, -margin, XS["D"] + margin, YS["4"] + margin))


def post_tensioned_office() -> Model:
    """Bays of 30 x 25 ft, with the slab running past the outer columns and a duct shaft in the middle bay."""
    model = Model("post_tensioned_office", Export(schema="IFC4", unit="foot"))
    model.material(CONCRETE, {"Pset_MaterialConcrete": {"CompressiveStrength": pressure(5 * KSI)}})
    for name, level in {"Level 1": 0.0, **LEVELS}.items():
        model.storey(name, level)
    model.slab(
        _outline(MAT_OVERHANG),
        0.0,
        MAT,
        name='Foundation Slab:30" Mat Foundation',
        predefined_type="BASESLAB",
        material=CONCRETE,
        tag="mat",
    )
    for (letter, x), (number, y) in product(XS.items(), YS.items()):
        model.column(
            Rect(COLUMN, COLUMN),
            (x, y),
            0.0,
            LEVELS["Roof"],
            material=CONCRETE,
            tag=f"column {letter}/{number}",
        )
    shaft = box(42 * FOOT, 35 * FOOT, 48 * FOOT, 40 * FOOT)
    for name, level in LEVELS.items():
        floor = name != "Roof"
        model.slab(
            _outline(OVERHANG),
            level,
            SLAB,
            openings=[shaft] if floor else [],
            name='Floor:8" PT Slab',
            material=CONCRETE,
            properties={"Loads": {"Live Load": planar_force(50 * PSF)}} if floor else {},
            tag=f"{name} slab",
        )
    return model
