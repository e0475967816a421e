"""What a unit of each item costs and emits, and how long each system waits for its materials."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from loadpath.units import FOOT, GRAVITY, POUND

_LB, _SF, _CF = POUND / GRAVITY, FOOT**2, FOOT**3

PRICE_SOURCE = (
    "installed rates of five Penn State floor system studies, in US dollars of 2000; those for connections, "
    "castellating, camber, tendons, 12 in planks and masonry are this program's own allowances"
)
CARBON_SOURCE = (
    'cradle to gate, from the US General Services Administration\'s "better than average" limits for low '
    "embodied carbon concrete and steel, 2023"
)


@dataclass(frozen=True, slots=True)
class Item:
    """One thing that is priced, with its default rates."""

    label: str
    unit: str  # "kg", "m2", "m3" or "each"
    price: float = 0.0
    carbon: float = 0.0  # kg CO2e


ITEMS = {
    "steel": Item("rolled steel", "kg", 0.95 / _LB, 1.163),
    "connections": Item("connections, as a tenth of the rolled steel", "kg", 0.95 / _LB, 1.163),
    "castellating": Item("cutting and welding castellated beams", "kg", 0.15 / _LB),
    "camber": Item("cambering", "kg", 0.03 / _LB),
    "joists": Item("open-web joists", "kg", 0.95 / _LB, 1.163),
    "studs": Item("shear studs", "each", 1.90, 0.3),
    "deck": Item("steel deck, as 2 in 20 gauge", "m2", 1.63 / _SF),
    "deck_steel": Item("sheet steel in the deck", "kg", carbon=2.408),
    "fireproofing": Item("sprayed fireproofing", "m2", 1.22 / _SF),
    "concrete": Item("concrete", "m3", 2.55 / _CF, 352.0),
    "lightweight_concrete": Item("lightweight concrete", "m3", 4.11 / _CF, 352.0),
    "placing": Item("placing concrete", "m3", 1.02 / _CF),
    "finishing": Item("finishing and curing", "m2", 0.69 / _SF),
    "mesh": Item("welded wire mesh", "m2", 0.33 / _SF, 0.87),
    "bars": Item("reinforcing bars", "kg", 0.62 / _LB, 0.85),
    "tendons": Item("unbonded tendons", "kg", 1.50 / _LB, 0.85),
    "slab_forms": Item("slab forms", "m2", 5.16 / _SF),
    "edge_forms": Item("forms of beams and drops", "m2", 7.65 / _SF),
    "plank_6": Item("6 in planks", "m2", 6.19 / _SF),
    "plank_8": Item("8 in planks", "m2", 6.51 / _SF),
    "plank_10": Item("10 in planks", "m2", 6.90 / _SF),
    "plank_12": Item("12 in planks", "m2", 7.30 / _SF),
    "plank_concrete": Item("concrete in the planks", "m3", carbon=407.0),
    "strands": Item("strand in the planks", "kg", carbon=0.85),
    "topping": Item("2 in topping", "m2", 1.93 / _SF, 16.2),
    "masonry": Item("bearing walls, as 8 in block", "m2", 6.50 / _SF, 30.0),
    "core_fill": Item("perlite or vermiculite in their cores", "m2", 1.00 / _SF),
}

# From order to the start of work on site. Allowances, which vary with the market.
LEAD_WEEKS = {
    "steel": 12.0,
    "castellated": 14.0,
    "joists": 12.0,
    "cast": 3.0,
    "tendons": 5.0,
    "precast": 10.0,
}

Quantities = Mapping[str, float]  # of items, in their units


@dataclass(frozen=True, kw_only=True)
class Rates:
    """The defaults, with what the user changes."""

    index: float = 1.0  # scales every price
    prices: Mapping[str, float] = field(default_factory=dict)
    carbon: Mapping[str, float] = field(default_factory=dict)
    lead_weeks: Mapping[str, float] = field(default_factory=dict)

    def price_of(self, item: str) -> float:
        """Of one unit, with the price index."""
        return self.index * self.prices.get(item, ITEMS[item].price)

    def carbon_of(self, item: str) -> float:
        """Of one unit, in kg CO2e."""
        return self.carbon.get(item, ITEMS[item].carbon)

    def weeks_of(self, trade: str) -> float:
        """The trade's lead time."""
        return self.lead_weeks.get(trade, LEAD_WEEKS[trade])

    def cost(self, quantities: Quantities) -> float:
        """Of all the quantities."""
        return sum(amount * self.price_of(item) for item, amount in quantities.items())

    def emissions(self, quantities: Quantities) -> float:
        """Of all the quantities, in kg CO2e."""
        return sum(amount * self.carbon_of(item) for item, amount in quantities.items())
