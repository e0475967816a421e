"""The floor system comparison against five published studies: python -m benchmarks.compare [PART]...

`time` runs the command on each study's bay. `designs` and `costs` put its results beside the studies'.
`exports` checks every system's exported model. `monotone` raises the loads in small steps.
"""

import argparse
import json
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise, product
from pathlib import Path

import ifc_bridge
from design.compare.bay import Bay, Brief
from design.compare.comparison import compare
from design.compare.systems import SYSTEMS
from design.results import Status
from ifc_bridge.compare.export import exported
from ifc_bridge.write.wording import in_words
from loadpath.codes import Code
from loadpath.model.settings import Settings
from loadpath.units import FOOT, PSF


@dataclass(frozen=True)
class Study:
    x: float  # ft
    y: float
    sdl: float  # psf
    live: float
    choices: dict[str, str]

    @property
    def name(self) -> str:
        return f"{self.x:g} x {self.y:g} ft, {self.sdl:g} + {self.live:g} psf"

    def brief(self, code: Code = Code.IBC2012) -> Brief:
        bay = Bay(x=self.x * FOOT, y=self.y * FOOT, live=self.live * PSF, superimposed_dead=self.sdl * PSF)
        return Brief(wording=in_words, bay=bay, project=Settings(code=code))


STUDIES = (
    Study(28, 22, 10, 50, {
        "flat_plate": "8 in with shear caps",
        "one_way_slab": "11 in on 19.5 x 26.5 beams",
        "post_tensioned": "8 in",
        "composite_steel": "4 in slab on W10X19 and W21X48",
    }),
    Study(24, 24, 21, 125, {
        "flat_plate": "9 in",
        "composite_steel": "6.25 in slab, 24 in overall",
        "plank_on_steel": "6 + 2 in on W21X44",
        "castellated": "in a bay widened to 35 ft",
    }),
    Study(32, 30, 25, 100, {
        "flat_slab": "11 in with drops",
        "one_way_slab": "4.5 in on 12 x 16 beams at 5 ft and 20 x 26 girders",
        "composite_steel": "5.25 in slab, 29 in overall",
        "plank_on_steel": "6 + 2 in on W24X68",
    }),
    Study(26, 23, 25, 40, {
        "plank_on_masonry": "8 in",
        "post_tensioned": "7 in",
        "noncomposite_steel": "4.5 in slab on W10X12",
    }),
    Study(30, 25, 15, 50, {
        "flat_slab": "10 in",
        "slab_on_beams": "no sizes are given",
        "post_tensioned": "8 in",
        "plank_on_steel": "8 + 2 in",
    }),
)  # fmt: skip
COSTS = {"composite_steel": 12.37, "flat_slab": 12.30, "one_way_slab": 13.38}  # $/sf, 30 x 30 ft at 125 psf
COST_BAYS = (Study(30, 30, 15, 125, {}), Study(30, 30, 0, 125, {}), Study(30, 30, 25, 100, {}))


def _time() -> Iterator[str]:
    for study in STUDIES:
        loads = ["--live", f"{study.live} psf", "--sdl", f"{study.sdl} psf"]
        command = [sys.executable, "-m", "ifc_bridge", "compare", "--bay", f"{study.x}ftx{study.y}ft", *loads]
        with tempfile.TemporaryDirectory() as folder:
            before, start = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]), time.perf_counter()
            run = subprocess.run([*command, "--json", "-o", folder], capture_output=True, check=True)
            wall, cpu = (
                time.perf_counter() - start,
                sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before,
            )
        feasible = sum(one["feasible"] for one in json.loads(run.stdout)["systems"])
        yield f"{study.name}: {cpu:.1f} s of CPU, {wall:.1f} s elapsed, {feasible} systems work"


def _designs() -> Iterator[str]:
    for study in STUDIES:
        for entry in compare(study.brief(), study.choices).entries:
            ours = "; ".join(entry.measures.design) if entry.measures else entry.reason
            yield f"{study.name}, {entry.id}\n  study: {study.choices[entry.id]}\n  ours:  {ours}"


def _costs() -> Iterator[str]:
    for study, code in product(COST_BAYS, Code):
        for entry in compare(study.brief(code), COSTS).entries:
            assert entry.measures and entry.measures.cost
            ours, theirs = entry.measures.cost * FOOT**2, COSTS[entry.id]
            found = f"{ours:.2f} against {theirs:.2f}, {ours / theirs - 1:+.1%}"
            yield f"{study.name}, {code}, {entry.id}: {found}"


def _exports() -> Iterator[str]:
    for study, code in zip(STUDIES, (Code.IBC2024, Code.IBC2012) * 3, strict=False):
        brief, faults, heavier, count = study.brief(code), [], [], 0
        for entry in (one for one in compare(brief).entries if one.scheme):
            assert entry.scheme
            made, count = exported(entry.id, entry.scheme, brief, "bay"), count + 1
            heavier += [entry.id] * bool(made.note)
            with tempfile.TemporaryDirectory() as folder:
                model, project = Path(folder, "bay.ifc"), Path(folder, "bay.toml")
                model.write_bytes(made.ifc)
                project.write_bytes(made.project)
                members = [
                    one for stated in (None, project) for one in ifc_bridge.check(model, stated).members
                ]
            faults += [entry.id] * any(one.status in (Status.FAIL, Status.NOT_CHECKED) for one in members)
        yield f"{study.name}, {code}: {count} exported; faults in {faults}; made heavier {heavier}"


def _monotone() -> Iterator[str]:
    sweeps = (
        [replace(STUDIES[2], live=live) for live in (*range(40, 100, 10), 100, 101, *range(110, 170, 10))],
        [replace(STUDIES[3], sdl=sdl) for sdl in range(0, 65, 5)],
    )
    for studies, system in product(sweeps, SYSTEMS):
        entries = (compare(study.brief(Code.IBC2024), [system]).entries[0] for study in studies)
        costs = [(one.measures and one.measures.cost) or float("inf") for one in entries]
        falls = [
            f"{(before - after) * FOOT**2:.3f} $/sf at {study.name}"
            for (before, after), study in zip(pairwise(costs), studies[1:], strict=True)
            if after < before - 1e-9
        ]
        yield f"{system}, {len(costs) - 1} steps from {studies[0].name}: falls {falls or 'never'}"


_PARTS = {"time": _time, "designs": _designs, "costs": _costs, "exports": _exports, "monotone": _monotone}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "parts", nargs="*", metavar="PART", help=f"any of {', '.join(_PARTS)}; all by default"
    )
    parts = parser.parse_args().parts or list(_PARTS)
    if unknown := set(parts) - set(_PARTS):
        parser.error(f"there is no part {unknown.pop()}")
    for part in parts:
        print(f"\n{part}")
        for line in _PARTS[part]():
            print(line, flush=True)


if __name__ == "__main__":
    main()
