"""Hollow-core planks, to ACI 318 and PCI."""
