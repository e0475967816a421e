"""Hollow-core planks by ACI 318 and the PCI Design Handbook, from plain numbers and with no model."""
