"""Solves the line members of an IFC structural analysis view in Pynite. It imports nothing of ours."""

import math

import numpy as np
from Pynite import FEModel3D

SWAY_SPRING = 100.0  # N/m: stands for the lateral system, and is too soft to take gravity load


def coordinates(vertex):
    """Pynite's y is up."""
    x, y, z = vertex.VertexGeometry.Coordinates
    return np.array([x, z, -y])


def topology(product):
    return product.Representation.Representations[0].Items[0]


def values(sets):
    return {one.Name: one.NominalValue.wrappedValue for each in sets for one in each.Properties}


def physical_guid(member):
    (guid,) = (
        one.RelatingProduct.GlobalId for one in member.HasAssignments if one.is_a("IfcRelAssignsToProduct")
    )
    return guid


def base_reactions(file):
    """By the GlobalId of the member on each support, and then by load case: the upward force."""
    frame = FEModel3D()
    frame.add_material("rigid", 2e11, 8e10, 0.3, 0.0)
    frame.add_section("rigid", 0.1, 0.01, 0.01, 0.01)
    supports = {}
    for connection in file.by_type("IfcStructuralPointConnection"):
        name = node(frame, topology(connection))
        if held := connection.AppliedCondition:
            x, y, z, rx, ry, rz = (one.wrappedValue for one in list(held)[1:])
            frame.def_support(name, x, z, y, rx, rz, ry)
            supports[physical_guid(connection.ConnectsStructuralMembers[0].RelatingStructuralMember)] = name
        else:
            for way in ("DX", "DZ"):
                frame.def_support_spring(name, way, SWAY_SPRING)
    for member in file.by_type("IfcStructuralCurveMember"):
        add_member(frame, member)
    cases = file.by_type("IfcStructuralLoadCase")
    for case in cases:
        assert not any(case.SelfWeightCoefficients)
        frame.add_load_combo(case.Name, {case.Name: 1.0})
        for action in case.IsGroupedBy[0].RelatedObjects:
            add_load(frame, action, case.Name)
    frame.analyze_linear(check_stability=False)
    return {guid: dict(frame.nodes[name].RxnFY) for guid, name in supports.items()}


def node(frame, vertex):
    """Vertices in one place are one node."""
    name = str(vertex.VertexGeometry.Coordinates)
    if name not in frame.nodes:
        frame.add_node(name, *coordinates(vertex))
    return name


def add_member(frame, member):
    name, edge = member.GlobalId, topology(member)
    (profile,) = member.HasAssociations[0].RelatingMaterial.ForProfileSet.MaterialProfiles
    section, material = values(profile.Profile.HasProperties), values(profile.Material.HasProperties)
    E, poisson = material["YoungModulus"], material["PoissonRatio"]
    frame.add_material(name, E, E / 2 / (1 + poisson), poisson, 0.0)
    frame.add_section(
        name,
        *(
            section[one]
            for one in ("CrossSectionArea", "MomentOfInertiaZ", "MomentOfInertiaY", "TorsionalConstantX")
        ),
    )
    frame.add_member(name, node(frame, edge.EdgeStart), node(frame, edge.EdgeEnd), name, name)
    x, y, z = member.Axis.DirectionRatios
    _, up, side = frame.members[name].T()[:3, :3] @ (x, z, -y)
    frame.members[name].rotation = math.degrees(math.atan2(side, up))
    assert frame.members[name].T()[1, :3] @ (x, z, -y) > 0.999
    releases = {}
    for joint in member.ConnectedBy:
        end = centre = topology(joint.RelatedStructuralConnection)
        if joint.is_a("IfcRelConnectsWithEccentricity"):
            end = joint.ConnectionConstraint.PointOnRelatingElement
            offset = node(frame, centre), node(frame, end)
            if str(offset) not in frame.members:
                frame.add_member(str(offset), *offset, "rigid", "rigid")
        which = {edge.EdgeStart: "i", edge.EdgeEnd: "j"}[end]
        if held := joint.AppliedCondition:
            releases[f"Rz{which}"] = not held.RotationalStiffnessY.wrappedValue
            releases[f"Ry{which}"] = not held.RotationalStiffnessZ.wrappedValue
    frame.def_releases(name, **releases)


def add_load(frame, action, case):
    member, load = action.AssignedToStructuralItem[0].RelatingElement, action.AppliedLoad
    length = frame.members[member.GlobalId].L()
    if action.is_a("IfcStructuralPointAction"):
        along = math.dist(coordinates(topology(member).EdgeStart), coordinates(topology(action)))
        frame.add_member_pt_load(member.GlobalId, "FY", load.ForceZ, min(along, length), case)
    else:
        places = (min(along, length) for (along,) in load.Locations)
        frame.add_member_dist_load(
            member.GlobalId, "FY", *(one.LinearForceZ for one in load.Values), *places, case
        )
