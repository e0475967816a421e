"""Checks a generated model and finds its members by tag."""

from dataclasses import replace

import pytest

import ifc_bridge
from loadpath.codes import Code
from loadpath.model.settings import MemberEntry, Overrides, Settings
from loadpath.units import PSF
from sample_models import Model, Rect, box

DECK = 0.127  # the generator's deck thickness
CONCRETE = 150 * 157.0875  # N/m³
# Nothing reduced, composite or added, so that statics gives the answers.
PLAIN = Settings(code=Code.IBC2012, live_reduction=False, superimposed_dead=0.0, roof_superimposed_dead=0.0)


def entry(match, **overrides):
    return MemberEntry(match=match, overrides=Overrides(**overrides))


def plain(*entries, **changes):
    return replace(PLAIN, members=entries, **changes)


def as_floor(live=50 * PSF, **more):
    """Makes a top slab a floor, so that a one-storey model has live load."""
    return entry("Floor*", roof=False, live=live, **more)


class Run:
    def __init__(self, model, settings=PLAIN, export=None, links=()):
        self.model = model
        files = [link.to_ifc(link.export) for link in links]
        self.results = ifc_bridge.check(model.to_ifc(export or model.export), settings, links=files)
        self._members = {member.guid: member for member in self.results.members}
        assert_balanced(self.results)

    def __getitem__(self, key):
        return self._members[key if key in self._members else self.model.find(key)]

    def handed(self, source, target, case="dead"):
        guid = None if target is None else self[target].guid
        return sum(getattr(one, case) for one in self[source].supports if one.guid == guid)

    def supports(self, key):
        return {one.guid for one in self[key].supports}

    def excluded(self, key):
        return next(one for one in self.results.excluded if one.guid == self.model.find(key))

    def findings(self, kind):
        return [finding for finding in self.results.findings if finding.kind == kind]

    def checks(self, key, check_id):
        return [check for check in self[key].checks if check.id == check_id]

    def demand(self, key, check_id):
        return max(check.demand for check in self.checks(key, check_id))

    @property
    def unsupported(self):
        return self.results.balance.dead.unsupported


def assert_balanced(results):
    for case in ("dead", "live", "roof_live", "snow"):
        side = getattr(results.balance, case)
        assert side.foundations + side.unsupported == pytest.approx(side.applied, rel=1e-6, abs=1e-3)
        grounded = sum(getattr(s, case) for m in results.members for s in m.supports if s.guid is None)
        assert grounded <= side.foundations * (1 + 1e-6) + 1e-3
        for member in results.members:
            carried = getattr(member.carried, case)
            received = sum(getattr(source, case) for source in member.sources)
            assert received == pytest.approx(carried, rel=1e-4, abs=0.5), member.name


def columns(model, points, top, profile="W10X49", base=0.0):
    return [
        model.column(profile, xy, base, top, tag=f"column {xy[0]:g},{xy[1]:g} to {top:g}") for xy in points
    ]


def corners(x, y):
    return [(0, 0), (x, 0), (x, y), (0, y)]


def steel_bay(x=9.0, y=9.0, spaces=3, top=4.0, beam="W18X40", girder="W24X76", outline=None, **deck):
    """Beams along y, on girders along x, on four columns."""
    model = Model("bay")
    columns(model, corners(x, y), top)
    for side, at in (("south", 0), ("north", y)):
        model.beam(girder, (0, at), (x, at), top, cutback=0.14, tag=side)
    for index in range(spaces + 1):
        at = x * index / spaces
        model.beam(beam, (at, 0), (at, y), top, cutback=0.14, tag=f"beam {index}")
    model.deck(outline or box(0, 0, x, y), top + DECK, tag="deck", **deck)
    return model


def flat_plate(xs, ys, top=3.0, thickness=0.25, edge=0.0, model=None, base=0.0, **slab):
    model = model or Model("plate")
    columns(model, [(x, y) for x in xs for y in ys], top - thickness, Rect(0.5, 0.5), base)
    outline = box(xs[0] - edge, ys[0] - edge, xs[-1] + edge, ys[-1] + edge)
    model.slab(outline, top, thickness, tag=f"slab {top:g}", **slab)
    return model
