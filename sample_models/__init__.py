"""Sample buildings, and the builder that writes them as Revit would."""

from ifc_bridge.write.author.export import Export
from ifc_bridge.write.author.geometry import box
from ifc_bridge.write.author.measures import (
    Measure,
    force,
    length,
    linear_force,
    mass_density,
    planar_force,
    pressure,
)
from ifc_bridge.write.author.model import Model
from ifc_bridge.write.author.profiles import IShape, Rect, Round, profile_of
from sample_models.canopy import canopy
from sample_models.gym import gym
from sample_models.hospital import hospital_bay
from sample_models.hotel import plank_hotel
from sample_models.joist_roof import joist_roof
from sample_models.mixed_use import mixed_use_architecture, mixed_use_structure
from sample_models.office import steel_office
from sample_models.podium import transfer_podium
from sample_models.pt_office import post_tensioned_office
from sample_models.two_way import drop_panel_floor, flat_plate_dormitory, slab_on_beams

SAMPLES = (
    steel_office,
    mixed_use_structure,
    mixed_use_architecture,
    transfer_podium,
    hospital_bay,
    joist_roof,
    gym,
    canopy,
    flat_plate_dormitory,
    drop_panel_floor,
    slab_on_beams,
    post_tensioned_office,
    plank_hotel,
)

__all__ = [
    "SAMPLES",
    "Export",
    "IShape",
    "Measure",
    "Model",
    "Rect",
    "Round",
    "box",
    "canopy",
    "drop_panel_floor",
    "flat_plate_dormitory",
    "force",
    "gym",
    "hospital_bay",
    "joist_roof",
    "length",
    "linear_force",
    "mass_density",
    "mixed_use_architecture",
    "mixed_use_structure",
    "planar_force",
    "plank_hotel",
    "post_tensioned_office",
    "pressure",
    "profile_of",
    "slab_on_beams",
    "steel_office",
    "transfer_podium",
]
