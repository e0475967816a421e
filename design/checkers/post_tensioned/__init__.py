"""Post-tensioned slabs, to ACI 318."""
