"""What every checker is given besides its member and its forces."""

from design.basis.catalogue import BarCatalogue
from design.basis.design_basis import DesignBasis, design_basis
from design.basis.groups import grouped

__all__ = ["BarCatalogue", "DesignBasis", "design_basis", "grouped"]
