"""What a floor's planks are taken to be, from the model, the project file and what lies on them."""

from dataclasses import dataclass

from design.checkers.precast.pci.inputs import Build, Strands
from design.forces.one_way.planks import PlankForces
from loadpath.display import Units
from loadpath.geometry.shapes import oriented_box
from loadpath.model.inputs import Input, Origin
from loadpath.model.planks import USUAL_STRENGTH, WIDEST_PLANK
from loadpath.units import INCH, KSI

_HIGH_STRENGTH, _TOPPING_STRENGTH = 6 * KSI, 3 * KSI
_THINNEST_TOPPING = 1.4 * INCH  # a thinner one is only weight


@dataclass(frozen=True, slots=True)
class Known:
    """A floor's planks, with the inputs that they rest on."""

    build: Build
    strands: Strands | None
    stronger: tuple[float, ...]  # values of f'c that may be asked for; none if it is stated
    inputs: tuple[Input, ...]


def known_of(forces: PlankForces, units: Units) -> Known:
    """What is stated of these planks, and the usual values for the rest."""
    slab, plank = forces.slab, forces.plank
    stated = any(one.name == "f'c" and one.origin is not Origin.DEFAULT for one in slab.inputs)
    topping, unit_weight = (plank.topping, plank.topping_unit_weight)
    if not topping and slab.overrides.topping is None:
        topping, unit_weight = forces.separate_topping or (0.0, unit_weight)
    build = Build(
        section=plank.section,
        fc=slab.material.strength or USUAL_STRENGTH,
        unit_weight=plank.unit_weight,
        topping=round(topping, 4) if topping >= _THINNEST_TOPPING else 0.0,
        topping_fc=slab.overrides.topping_strength or _TOPPING_STRENGTH,
        topping_unit_weight=round(unit_weight),
    )
    text = "planks are simple spans, tensioned to 70% and released at 0.7 f'c, under unreduced live load"
    inputs = [Input("prestress", 0.7, "", Origin.DEFAULT, text)]
    if build.topping:
        origin = Origin.PROJECT if slab.overrides.topping_strength else Origin.DEFAULT
        text = (
            f"a {units.size(build.topping)} topping of {units.stress(build.topping_fc)}, bonded and unshored"
        )
        inputs.append(
            Input(
                "topping_strength",
                build.topping_fc,
                "Pa",
                origin,
                text,
                slab.overrides.cite("topping_strength"),
            )
        )
    strands = None
    if plank.strands:
        width = oriented_box(slab.footprint)[3]
        wide = 1.1 * plank.section.width < width <= WIDEST_PLANK  # one wide plank, and not a floor of them
        count = plank.strands * (plank.section.width / width if wide else 1)
        strands = Strands(count, plank.strand_diameter or 0.5 * INCH)
        origin = Origin.PROJECT if slab.overrides.strands else Origin.MODEL
        text = f"{plank.strands} strands of {units.size(strands.diameter)} in each plank"
        origin = origin if plank.strand_diameter else Origin.INFERRED
        inputs.append(
            Input(
                "strands", plank.strands, "", origin, text, slab.overrides.cite("strands", "strand_diameter")
            )
        )
    return Known(build, strands, () if stated else (_HIGH_STRENGTH,), tuple(inputs))
