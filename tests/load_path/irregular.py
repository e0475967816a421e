"""Random framing with crossings, tees, rings and cantilevers, in beams of very unequal stiffness."""

from itertools import accumulate

from sample_models import Model, Rect, box
from tests.running import DECK

TOP, LAST = 4.0, 5  # the grid lines each way are numbered up to LAST
STEEL = ("W12X19", "W18X35", "W21X44", "W21X50", "W24X68", "W30X99")
CONCRETE = (Rect(0.2, 0.4), Rect(0.25, 0.45), Rect(0.3, 0.5), Rect(0.3, 0.55), Rect(0.5, 0.6), Rect(0.4, 0.9))
PINWHEEL = ((False, 2, 0, 3), (True, 3, 0, 3), (False, 3, 2, LAST), (True, 2, 2, LAST))


def beams(random, sections):
    """Each as: whether it runs along x, its line, the lines at its ends, its section and its overhang."""
    usual, inner = random.choice(sections), range(1, LAST)
    for along_x in (True, False):
        for line in (0, LAST):
            yield along_x, line, 0, LAST, random.choice(sections), random.choice([0, 0, 1.8])
    if random.random() < 0.25:  # each ends on the next
        yield from ((*one, usual, 0) for one in PINWHEEL)
    for along_x in (True, False):  # those of one size share their load where they cross
        yield from ((along_x, line, 0, LAST, usual, 0) for line in random.sample(inner, 2))
    for _ in range(random.randint(2, 6)):
        ends, section = (
            sorted(random.sample(range(LAST + 1), 2)),
            random.choice([usual, usual, *sections[:2]]),
        )
        yield random.random() < 0.5, random.choice(inner), *ends, section, random.choice([0, 0, 0, 0.6])


def irregular_roof(random):
    """The model, and the area of its roof."""
    model, steel = Model("irregular"), random.random() < 0.5
    sections, post = (STEEL, "W12X65") if steel else (CONCRETE, Rect(0.4, 0.4))
    xs, ys = (list(accumulate((random.uniform(1.2, 3.0) for _ in range(LAST)), initial=0)) for _ in "xy")
    taken = {}
    for along_x, line, first, second, section, overhang in beams(random, sections):
        if not any(first < b and a < second for a, b in taken.setdefault((along_x, line), [])):
            taken[along_x, line].append((first, second))
            along, across = (xs, ys) if along_x else (ys, xs)
            ends = [(along[first], across[line]), (along[second] + overhang, across[line])]
            model.beam(section, *(one if along_x else one[::-1] for one in ends), TOP)
    others = {(random.randint(0, LAST), random.randint(0, LAST)) for _ in range(random.randint(0, 3))}
    for i, j in sorted({(i, j) for i in (0, LAST) for j in (0, LAST)} | others):
        model.column(post, (xs[i], ys[j]), 0, TOP)
    model.column(post, (-6, 0), 0, TOP)  # a tee, standing apart
    model.beam(sections[2], (-6 - random.uniform(1, 2.5), 0), (-6 + random.uniform(1, 2.5), 0), TOP)
    outline = box(0, 0, xs[-1], ys[-1])
    model.deck(outline, TOP + DECK) if steel else model.slab(outline, TOP, 0.15)
    return model, xs[-1] * ys[-1]
