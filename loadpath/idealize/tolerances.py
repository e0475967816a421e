"""Every distance that decides whether two things touch, bear on each other, or are one floor. In metres.

Models are not drawn to fit: connections, pads and finishes are left out, and levels are rounded. Each value
here is the slack that one such habit needs. Limits of span and size are kept with the rule that uses them.
"""

# Solids that touch

# Faces this close are drawn to coincide: level tops, or a wall and the column that is cast with it.
FLUSH = 0.02

# Solids this close have nothing between them: a slab on its beam, a topping on its plank, wall to wall.
TOUCHING = 0.03

# Faces that are meant to meet side by side: a slab edge at a wall, a beam along a column.
SIDE_GAP = 0.05

# Slabs of one system with a joint no wider than this act as one floor.
SLAB_JOINT = 0.06

# Gaps between a member and its support

# A gap wider than any usual setback is reported, even where it is bridged without doubt.
REPORTED_GAP = 0.055

# Base plates, grout, joist seats and bearing pads are seldom modeled.
SEAT_GAP = 0.10

# Revit cuts beams back from their supports, by 13 mm as a rule and by up to 90 mm at skewed joints.
END_GAP = 0.15

# The last resort of a member that has no other support. It is always reported.
WIDEST_GAP = 0.30

# The members of a truss are cut back this far from a panel point.
PANEL_POINT_GAP = 0.45

# A brace stops this far from its joint, to leave room for a gusset that is not drawn.
GUSSET_GAP = 0.8

# Columns are often cut at a storey's level, this far above the girder that carries them.
STOREY_LINE_GAP = 1.0

# A footing this far under a column is still its footing: the pedestal is not drawn.
MISSING_PEDESTAL = 1.0

# A column or wall that ends at ground level still stands on a footing this far down. It is always reported.
MISSING_PIER = 3.0

# Two beams in line may have a column this wide between their ends.
WIDEST_COLUMN = 1.6

# A support that the project file names is looked for this far from its member.
STATED_SUPPORT_REACH = 2.0

# What counts as a support

# A support overlaps what it carries by this much in plan, and reaches at least this far below it.
LEAST_BEARING = 0.02

# A wall or column that reaches less far below a slab stands on that slab, and does not carry it.
LEAST_BELOW_SLAB = 0.15

# A column that reaches less far below a beam may be standing on that beam.
LEAST_BELOW_BEAM = 0.3

# Joints closer than this along a beam are at one place, or they would pry against each other.
ONE_JOINT = 0.08
# Supports closer than this act as one, and an overhang shorter than this is no cantilever.
ONE_SUPPORT = 0.35

# A slab that runs this far past its supports has an ordinary edge. Any further, it is a cantilever.
SLAB_EDGE = 0.65

# Levels

# Girders, the beams on them, the slab and its steps are one floor if their tops are within this height.
ONE_FLOOR = 1.0

# Floors closer than this have no storey between them, since nobody could stand there.
LEAST_STOREY = 1.9

# Load passes straight down through a slab and the beam under it, if together they are no deeper than this.
DEEPEST_FLOOR = 2.0

# The bases of columns and walls step by this much on a sloping site, and all stand on the ground.
GROUND_STEP = 0.9

# What lies on a floor or is fixed to the structure

# Partitions and finishes lie this far above a slab, on a raised floor or on layers that are not drawn.
FINISH_GAP = 0.35

# Stairs, equipment and the like lie on a slab that is this close under them.
PLINTH_GAP = 0.6

# A room, or the finish that states its load, starts this far above its slab.
ROOM_ABOVE_SLAB = 0.75

# An architect's level may miss the engineer's by this much: too little for another floor to be meant.
ROOM_OFF_LEVEL = 1.2

# Cladding is fixed on brackets this far from a floor's edge.
CLADDING_GAP = 0.6

# A ceiling hangs this far below its slab.
PLENUM = 3.0

# Holes, by their area in m²

# A hole this small takes nothing from a section: it does not narrow a flange or a wall, and cuts few bars.
SMALL_HOLE = 0.1

# A hole this small does not interrupt a slab's span, since the load goes round it.
SLEEVE = 0.4
