"""One simple span of one plank with known strands: its prestress, and its forces in every combination."""

from functools import cached_property

import numpy as np

from design.aci318.materials import elastic_modulus, lightweight_factor
from design.aci318.prestressed import bonded_flexural_strength, pretensioning_losses
from design.basis.design_basis import DesignBasis
from design.checkers.precast.pci.inputs import JACKING, RELEASE_SHARE, Build, SimpleSpan, Strands
from design.forces.one_way.plank_loads import SECTIONS
from design.strength import Strength
from loadpath.actions.cases import D
from loadpath.actions.combinations import Combinations
from loadpath.geometry.shapes import Array

TRANSFER_DIAMETERS = 50  # 318-19 22.5.7.1, 318-11 11.3.4
MIDDLE = len(SECTIONS) // 2

# FLEXIBILITY @ moments, times L² / EI, is the deflection at each section.
FLEXIBILITY = np.minimum.outer(SECTIONS, SECTIONS) * (1 - np.maximum.outer(SECTIONS, SECTIONS)) * SECTIONS[1]


class Cases:
    """Shear and moment on one plank, with a column for each combination."""

    def __init__(self, span: SimpleSpan, width: float, combinations: Combinations) -> None:
        own = combinations.on(span.moment)
        self.names, weights = own.names, own.factors * width
        self.shear, self.moment = np.abs(span.shear @ weights), span.moment @ weights


class Loaded:
    """What does not depend on the strands."""

    def __init__(self, build: Build, span: SimpleSpan, basis: DesignBasis) -> None:
        self.build, self.span, self.code, width = build, span, basis.code, build.section.width
        self.x = x = SECTIONS * span.length
        self.embedment = np.minimum(x + span.ends[0], span.length - x + span.ends[1])
        self.plank_moment = build.plank_weight * width * x * (span.length - x) / 2
        self.topping_moment = build.topping_weight * width * x * (span.length - x) / 2
        self.bare_moment = self.plank_moment + self.topping_moment
        self.dead_moment = np.maximum(span.moment[:, D] * width, self.bare_moment)
        self.dead_shear = np.abs(span.shear[:, D]) * width
        self.factored = Cases(span, width, basis.loads.strength)
        self.service = Cases(span, width, basis.loads.service)
        self.transient = Cases(span, width, basis.loads.transient)
        self.lam = lightweight_factor(build.unit_weight, basis.code)

    def soffit_tension(self, moments: Array) -> Array:
        """From (sections, cases) of moment, of which the bare plank carries its own weight and topping."""
        section, (I, yb), bare = self.build.section, self.build.composite, self.bare_moment[:, None]
        return np.asarray(bare * section.centroid / section.inertia + (moments - bare) * yb / I)

    def top_compression(self, moments: Array) -> Array:
        """At the top of the plank itself."""
        section, (I, yb), bare = self.build.section, self.build.composite, self.bare_moment[:, None]
        own = bare * (section.depth - section.centroid) / section.inertia
        return np.asarray(own + (moments - bare) * (section.depth - yb) / I)


class Prestressed:
    """A loaded span with its strands: their losses, and their force at each section."""

    def __init__(self, loaded: Loaded, strands: Strands) -> None:
        self.loaded, self.strands, build, section = loaded, strands, loaded.build, loaded.build.section
        self.Aps, self.e = strands.area, section.centroid - section.strand_height
        self.fci = RELEASE_SHARE * build.fc
        self.Eci = elastic_modulus(self.fci, build.unit_weight)
        bare, dead = loaded.bare_moment[MIDDLE], loaded.dead_moment[MIDDLE]
        I, yb = build.composite
        # Later dead load acts on the composite section, so it is scaled to give its stress on the bare one.
        later = (dead - bare) * (yb - section.strand_height) / I * section.inertia / self.e
        self.losses = pretensioning_losses(
            fpj=JACKING,
            Aps=self.Aps,
            A=section.area,
            I=section.inertia,
            e=self.e,
            Mg=loaded.plank_moment[MIDDLE],
            Msd=loaded.topping_moment[MIDDLE] + later,
            Eci=self.Eci,
            Ec=build.Ec,
            volume_to_surface=section.area / (2 * (section.width + section.depth)),
        )
        self.fse = max(JACKING - self.losses.total, 0.1 * JACKING)
        self.transfer = TRANSFER_DIAMETERS * strands.diameter
        self.transferred = np.minimum(loaded.embedment / self.transfer, 1.0)
        self.force = self.Aps * self.fse * self.transferred
        self.release_force = self.Aps * (JACKING - self.losses.elastic)

    def precompression(self, height: float) -> float:
        """The stress at a height above the soffit, for each newton of prestress."""
        section = self.loaded.build.section
        return 1 / section.area + self.e * (section.centroid - height) / section.inertia

    @cached_property
    def strength(self) -> Strength:
        """In flexure, where the strands are fully developed."""
        build, section = self.loaded.build, self.loaded.build.section
        layers = ((section.width, build.topping + section.flange), (section.web_width, section.depth))
        fc = min(build.fc, build.topping_fc) if build.topping else build.fc
        return bonded_flexural_strength(layers, fc, self.Aps, build.dp, self.fse, self.loaded.code)
