"""Classification codes and their occupancies. Data only, model-labelled. A code covers those under it."""

# OmniClass Table 13 was renumbered between 2006 and 2012, and the two editions share many numbers:
# 13-25 11 11 is a shop in one and a corridor in the other. Shared branches are left to their titles.
OMNICLASS = {
    # 2006, from the pick list of the COBieLite schema in opensourceBIM/COBie-plugins.
    "13 15 11 24 11": "laboratory",
    "13 15 11 34": "office",
    "13 15 11 34 21": "storage",  # mail room
    "13 15 11 34 41": "assembly",  # courts
    "13 15 21": "manufacturing_light",
    "13 41 11 14 11": "restroom",
    "13 41 11 14 14": "restroom",
    "13 41 11 14 17": "restroom",
    "13 41 11 14 21": "restroom",
    "13 75": "storage",
    "13 75 11 31": "storage_heavy",
    "13 75 41 34": "library_stacks",
    "13 81 21": "mechanical",
    "13 81 21 14": "computer_room",
    "13 81 21 24": "computer_room",
    "13 81 31": "mechanical",
    "13 85 11": "corridor",
    "13 85 11 21": "assembly",  # mall
    "13 85 11 24": "assembly",  # concourse
    "13 85 21": "stairs",
    "13 85 31": "lobby",
    "13 85 41 11": "stairs",  # means of egress
    # 2012, as quoted in public projects.
    "13 21": "parking",
    "13 23 17": "restroom",
    "13 55 11": "office",
}

# Uniclass 2015 Spaces/locations, by NBS: the January 2022 table, as quoted in a public project.
UNICLASS = {
    "SL_20_15_50": "office",  # meeting rooms
    "SL_20_15_59": "office",
    "SL_20_15_61": "office",
    "SL_20_15_71": "lobby",
    "SL_20_50": "retail",
    "SL_20_85_80": "office",
    "SL_25_10_14": "classroom",
    "SL_25_10_47": "assembly",
    "SL_25_30": "laboratory",
    "SL_25_70_02": "library_stacks",
    "SL_25_70_13": "office",  # conference rooms
    "SL_25_70_47": "library_stacks",
    "SL_25_90_65": "assembly",
    "SL_30_60_50": "manufacturing_light",
    "SL_30_90_48": "storage_heavy",
    "SL_30_90_96": "storage_heavy",
    "SL_35_10_15": "operating_room",
    "SL_35_10_31": "operating_room",
    "SL_35_10_53": "operating_room",
    "SL_35_10_96": "hospital_room",
    "SL_35_60_14": "kitchen",
    "SL_35_60_45": "office",  # kitchenettes
    "SL_35_80": "restroom",
    "SL_40_20_42": "dining",
    "SL_40_60_05": "assembly",
    "SL_42_40_35": "gymnasium",
    "SL_45_10_06": "balcony",
    "SL_45_10_09": "residential",
    "SL_45_10_22": "residential",  # domestic dining rooms
    "SL_45_10_23": "residential",  # domestic kitchens
    "SL_45_10_44": "residential",
    "SL_45_10_49": "residential",
    "SL_45_10_93": "residential",  # utility rooms
    "SL_50_40_72": "storage",
    "SL_75_10_21": "computer_room",
    "SL_80_45_40": "parking",
    "SL_90_10_15": "corridor",
    "SL_90_10_27": "lobby",
    "SL_90_10_36": "corridor",
    "SL_90_10_47": "mechanical",  # lifts
    "SL_90_10_87": "stairs",
    "SL_90_10_94": "lobby",
    "SL_90_20_13": "restroom",
    "SL_90_20_85": "office",  # staff rooms
    "SL_90_20_96": "lobby",
    "SL_90_50_16": "storage",
    "SL_90_50_17": "storage",
    "SL_90_50_33": "parking",
    "SL_90_50_48": "restroom",  # locker rooms
    "SL_90_50_84": "storage",
    "SL_90_90_48": "mechanical",
    "SL_90_90_64": "mechanical",
    "SL_90_90_77": "computer_room",
    "SL_90_90_78": "mechanical",
    "SL_90_90_85": "mechanical",
}
