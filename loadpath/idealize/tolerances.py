"""How far apart two solids may be and still touch, in metres. Rules with one user keep their own limits."""

# Revit cuts beams back from their supports, by 13 mm as a rule and by up to 90 mm at skewed joints.
END_GAP = 0.15

# Base plates, grout, joist seats and bearing pads are seldom modeled.
SEAT_GAP = 0.10

# Faces that are meant to meet side by side: a slab edge at a wall, a beam along a column.
SIDE_GAP = 0.05

# The last resort of a member that has no other support. It is always reported.
WIDEST_GAP = 0.30

# A gap wider than any usual setback is reported, even where it is bridged without doubt.
REPORTED_GAP = 0.055

# Two levels closer than this are one floor, and a space lower than this is no storey.
LEAST_STOREY = 1.9

# A column or wall that ends at ground level still stands on a footing this far down. It is always reported.
MISSING_PIER = 3.0
