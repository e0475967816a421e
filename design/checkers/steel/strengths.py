"""The clause that gives each shape its strength."""

from design import aisc360
from design.aisc360 import angles, double_angles, tees
from design.strength import Strength
from loadpath.codes import Code
from loadpath.sections import Section, Shape
from loadpath.sections.double_angles import turned


def bending(s: Section, Fy: float, Lb: float, Cb: float, code: Code, tip_compressed: bool = True) -> Strength:
    """`tip_compressed` speaks of a tee's stem or an angle's upright leg."""
    if s.shape is Shape.TEE:
        return tees.tee_flexural_strength(s, Fy, Lb, tip_compressed)
    if s.shape is Shape.ANGLE:
        return angles.angle_flexural_strength(s, Fy, Lb, tip_compressed)
    if s.shape is Shape.DOUBLE_ANGLE:
        return double_angles.double_angle_flexural_strength(s, Fy, Lb, tip_compressed)
    return aisc360.flexural_strength(s, Fy, Lb, Cb, code)


def minor_bending(s: Section, Fy: float, Lb: float, code: Code) -> Strength:
    """About the weak axis."""
    if s.shape is Shape.TEE:
        return tees.tee_minor_flexural_strength(s, Fy)
    if s.shape is Shape.ANGLE:
        return angles.angle_flexural_strength(turned(s), Fy, Lb, True)
    if s.shape is Shape.DOUBLE_ANGLE:
        return double_angles.double_angle_minor_flexural_strength(s, Fy)
    return aisc360.minor_flexural_strength(s, Fy, code)


def shear(s: Section, Fy: float, code: Code, on_its_side: bool = False) -> Strength:
    """Of the web or stem, or of the flanges of a member on its side."""
    if s.shape in (Shape.TEE, Shape.ANGLE):
        return tees.stem_shear_strength(*((s.width, s.tf) if on_its_side else (s.depth, s.tw)), Fy)
    if s.shape is Shape.DOUBLE_ANGLE:
        return double_angles.double_angle_shear_strength(s.b if on_its_side else s.depth, s.tw, Fy)
    return (aisc360.minor_shear_strength if on_its_side else aisc360.shear_strength)(s, Fy, code)


def compression(s: Section, Fy: float, Lcx: float, Lcy: float, code: Code) -> Strength:
    """For effective lengths about each axis."""
    if s.shape is Shape.TEE:
        return tees.tee_compressive_strength(s, Fy, Lcx, Lcy)
    if s.shape is Shape.ANGLE:
        return angles.angle_compressive_strength(s, Fy, max(Lcx, Lcy))
    if s.shape is Shape.DOUBLE_ANGLE:
        return double_angles.double_angle_compressive_strength(s, Fy, Lcx, Lcy, code)
    return aisc360.compressive_strength(s, Fy, Lcx, Lcy, code)
