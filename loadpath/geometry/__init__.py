"""Plan geometry with no knowledge of buildings: shapes, axes, the spatial index and the strip cutter."""
