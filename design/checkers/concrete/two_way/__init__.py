"""Two-way slabs, to ACI 318."""
