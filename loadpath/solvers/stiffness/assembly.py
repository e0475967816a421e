"""The whole frame as one list of springs: six for each member, then the links."""

import numpy as np

from loadpath.geometry.shapes import Array
from loadpath.solvers.stiffness.elements import Elements
from loadpath.solvers.stiffness.matrices import DENSE_LIMIT, Matrix, assemble, scale_rows
from loadpath.solvers.stiffness.model import Flags, FrameLoads, FrameModel, Indices, Mechanism

OVERRUN = 1e-6  # of a member's length: how far rounding may put a load or a station beyond its end


class Assembly:
    """Springs with rows . u - flexibility * force = imposed, and rows' . force = load at each free freedom.

    Rotations are multiplied by a typical length and each row is scaled to unit size, so that all
    displacements are lengths, all forces are forces, and `rows` depends on the geometry alone.
    """

    def __init__(self, model: FrameModel, axial: Array | None) -> None:
        self.model = model
        self.points = np.asarray(model.points, float)
        self.elements = elements = Elements(self.points, model.members, axial)
        self.size = 6 * len(self.points)
        self.first_link = 6 * len(elements.lengths)
        self.is_free = (
            np.ones(self.size, bool) if model.held is None else ~np.asarray(model.held, bool).ravel()
        )
        self.free = self.is_free.nonzero()[0]
        self.dense = len(self.free) + len(model.links.nodes) <= DENSE_LIMIT
        typical = elements.lengths.sum() / len(elements.lengths) if self.first_link else 1.0
        self.units = np.where(np.arange(self.size) % 6 < 3, 1.0, 1 / typical)

        self.freedoms, self.entries = self._springs()
        scaled = self.entries * self.units[self.freedoms]
        self.norms = np.sqrt((scaled * scaled).sum(axis=1))
        if not (self.norms > 0).all():
            raise ValueError("a link has no direction")
        self.rows = self._by_freedom(scaled / self.norms[:, None])[:, self.free]

        stiffnesses, links = elements.stiffnesses.ravel(), np.asarray(model.links.flexibilities, float)
        if not (links >= 0).all():
            raise ValueError("a link's flexibility may not be negative")
        members = np.divide(1.0, stiffnesses, out=np.full(self.first_link, np.inf), where=stiffnesses > 0)
        self.flexibilities = np.concatenate((members, links)) / self.norms**2
        self.present = self.flexibilities < np.inf
        self.geometric = self._geometric_stiffness()

    def senses(self) -> Array:
        """For each spring, 1 if it can only push, -1 if it can only pull, and otherwise 0."""
        senses = np.zeros(len(self.norms))
        if self.model.members.tension_only is not None:
            senses[: self.first_link : 6] -= self.model.members.tension_only
        if self.model.links.one_way is not None:
            senses[self.first_link :] = self.model.links.one_way
        return senses * self.present

    def nodal_loads(self, loads: FrameLoads) -> Array:
        """(6 n, cases): the nodal loads, with those that stand for the member loads."""
        total = np.zeros((self.size, loads.cases))
        if loads.nodal is not None:
            total += loads.nodal.reshape(total.shape)
        if loads.members is not None and len(loads.members):
            members, elements = loads.members, self.elements
            lengths = elements.lengths[members]
            within = (loads.starts >= -OVERRUN * lengths) & (loads.ends <= (1 + OVERRUN) * lengths)
            if not (within & (loads.starts <= loads.ends)).all():
                raise ValueError("a member load must run forwards, within its member's length")
            local = elements.released(
                members, elements.end_loads(members, loads.starts, loads.ends, loads.directions)
            )
            unit = np.einsum("ri,rij->rj", local, elements.to_local[members])
            each, shape = np.arange(len(members))[:, None], (self.size, len(members))
            total += assemble(elements.freedoms[members], each, unit, shape, self.dense) @ loads.values
        if not np.isfinite(total).all():
            raise ValueError("loads must be finite")
        return total

    def resistance(self, forces: Array, displacements: Array) -> Array:
        """(6 n, cases): the nodal loads that balance these spring forces, all in the model's own units."""
        total = self._by_freedom(self.entries).T @ forces
        return total if self.geometric is None else total + self.geometric @ displacements

    def free_geometric(self) -> Matrix | None:
        """The geometric stiffness of the free freedoms, scaled as the rows are."""
        if self.geometric is None:
            return None
        return scale_rows(scale_rows(self.geometric, self.units).T, self.units)[self.free][:, self.free]

    def mechanism(self, motion: Array) -> Mechanism:
        """The error for this motion of the free freedoms. It names a translation if there is one."""
        sizes = abs(motion) / abs(motion).max() * np.where(self.free % 6 < 3, 1.0, 1e-4)
        return Mechanism(*divmod(int(self.free[sizes.round(10).argmax()]), 6))

    def is_member(self) -> Flags:
        """Which springs are members' and not links."""
        return np.arange(len(self.norms)) < self.first_link

    def _by_freedom(self, entries: Array) -> Matrix:
        each = np.arange(len(entries))[:, None]
        return assemble(each, self.freedoms, entries, (len(entries), self.size), self.dense)

    def _springs(self) -> tuple[Indices, Array]:
        elements, links = self.elements, self.model.links
        nodes = np.asarray(links.nodes, np.intp).reshape(-1, 2)
        if (nodes < (0, -1)).any() or (nodes >= len(self.points)).any() or (elements.nodes < 0).any():
            raise ValueError("a member or link names a node that does not exist")
        directions = np.asarray(links.directions, float).reshape(-1, 6)
        of_links = np.concatenate((directions, -directions * (nodes[:, 1:] >= 0)), axis=1)
        at_links = (6 * np.maximum(nodes, 0)[:, :, None] + np.arange(6)).reshape(-1, 12)
        of_members = (elements.springs @ elements.to_local).reshape(-1, 12)
        return np.concatenate((elements.freedoms.repeat(6, axis=0), at_links)), np.concatenate(
            (of_members, of_links)
        )

    def _geometric_stiffness(self) -> Matrix | None:
        elements, offsets = self.elements, self.model.members.offsets
        if elements.geometric is None or elements.axial is None:
            return None
        local = elements.geometric.copy()
        if offsets is not None:
            # The axial force also tips over the part of each rigid arm that lies in line with the member.
            arms = np.einsum("mei,mi->me", offsets, elements.axes[:, 0]) * (1, -1)
            turns = [4, 5, 10, 11]
            local[:, turns, turns] += elements.axial[:, None] * arms.repeat(2, axis=1)
        entries, at = elements.to_local.mT @ local @ elements.to_local, elements.freedoms
        return assemble(at[:, :, None], at[:, None, :], entries, (self.size, self.size), self.dense)
