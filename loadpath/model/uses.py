"""The uses that a floor can be given. A set of load rules has a live load for each."""

OCCUPANCY_KEYS = (
    "office", "residential", "hotel_room", "classroom", "hospital_room", "operating_room",
    "hospital_laboratory", "laboratory", "corridor", "corridor_first_floor", "lobby", "stairs", "assembly",
    "assembly_fixed_seats", "stage", "dining", "kitchen", "gymnasium", "retail", "retail_first_floor",
    "library_reading", "library_stacks", "storage", "storage_heavy", "manufacturing_light",
    "manufacturing_heavy", "mechanical", "computer_room", "restroom", "parking", "balcony",
    "balcony_residential", "roof_terrace", "roof_garden", "attic", "roof", "storage_light",
)  # fmt: skip
