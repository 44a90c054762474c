"""Plans seeded families of sites, and sets one build beside another.

usage: families.py PICKET [--against PICKET] [--seeds 101-103] [--only REGEX] [--keep FOLDER]

Tune on other seeds than those that are reported. Each plan runs on one thread, and its time is the processor's.
"""

import argparse
import json
import math
import random
import re
import resource
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Point = tuple[float, float]
Scenario = dict[str, Any]

MATERIALS: dict[str, dict[str, Any]] = {
    "brick": {"loss_db": 20}, "drywall": {"loss_db": 6}, "shelf": {"loss_db": 10, "mount": False}, "opening": {"loss_db": 0}}
MONTHLY = {"min_detection": 0.9, "guarantee": "area", "max_false_alarms_per_day": 0.033}


@dataclass
class Site:
    """The floor is the first ring less the others. Walls are pairs of a material and its corners."""

    rings: list[list[Point]]
    walls: list[tuple[str, list[Point]]] = field(default_factory=list)

    def turned(self, degrees: float) -> "Site":
        """It is also moved, so that all of it lies a metre inside the first quadrant."""
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        left = min(x * cos - y * sin for x, y in self.rings[0]) - 1
        bottom = min(x * sin + y * cos for x, y in self.rings[0]) - 1

        def moved(points: list[Point]) -> list[Point]:
            return [(round(x * cos - y * sin - left, 4), round(x * sin + y * cos - bottom, 4)) for x, y in points]

        return Site([moved(ring) for ring in self.rings], [(material, moved(points)) for material, points in self.walls])

    def holds(self, x: float, y: float) -> bool:
        edges = [(a, b) for ring in self.rings for a, b in zip(ring, ring[1:] + ring[:1])]
        return sum((a[1] > y) != (b[1] > y) and x < a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]) for a, b in edges) % 2 == 1

    def size(self) -> tuple[int, int]:
        return math.ceil(max(x for x, _ in self.rings[0])) + 1, math.ceil(max(y for _, y in self.rings[0])) + 1


def rectangle(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def shell(width: float, depth: float) -> Site:
    outline = rectangle(0, 0, width, depth)
    return Site([outline], [("brick", outline + outline[:1])])


def open_field(draw: random.Random) -> Site:
    return Site([rectangle(0, 0, draw.randint(25, 50), draw.randint(20, 35))]).turned(0)


def office(draw: random.Random) -> Site:
    """Rooms on both sides of a corridor, each with a doorway."""
    width, depth = draw.randint(24, 38), draw.randint(14, 20)
    site = shell(width, depth)
    for outer, inner in ((0, depth // 2 - 1), (depth, depth // 2 + 1)):
        site.walls.append(("drywall", [(0, inner), (width, inner)]))
        left = 0
        while left < width:
            right = left + draw.randint(4, 8)
            right = width if right > width - 4 else right
            site.walls.append(("opening", [(left + 1, inner), (left + 2, inner)]))
            if right < width:
                site.walls.append(("drywall", [(right, outer), (right, inner)]))
            left = right
    return site.turned(draw.uniform(0, 90))


def hall(draw: random.Random) -> Site:
    width, depth, aisle = draw.randint(26, 38), draw.randint(16, 24), draw.randint(4, 6)
    site = shell(width, depth)
    site.walls += [("shelf", [(x, 3), (x, depth - draw.randint(3, 6))]) for x in range(aisle, width - 2, aisle)]
    return site.turned(draw.choice([0, draw.uniform(0, 90)]))


def perimeter(draw: random.Random) -> Site:
    width, depth, strip = draw.randint(45, 70), draw.randint(30, 45), draw.randint(3, 6)
    return Site([rectangle(0, 0, width, depth), rectangle(strip, strip, width - strip, depth - strip)]).turned(0)


def painted_rows(site: Site, with_walls: bool) -> list[str]:
    width, height = site.size()
    cells = [["." if site.holds(x + 0.5, y + 0.5) else "x" for x in range(width)] for y in range(height)]
    for material, points in site.walls if with_walls else []:
        for (ax, ay), (bx, by) in zip(points, points[1:]):
            steps = math.ceil(4 * math.dist((ax, ay), (bx, by)))
            for share in (step / steps for step in range(steps + 1)):
                cells[int(ay + share * (by - ay))][int(ax + share * (bx - ax))] = "." if material == "opening" else "+"
    return ["".join(row) for row in reversed(cells)]


def scenario_of(site: Site, version: int, settings: Scenario) -> Scenario:
    """Version 1 paints the walls, version 2 snaps them, and version 3 keeps them as drawn."""
    width, height = site.size()
    off_site = {"watch": False, "mount": False}
    scenario = {"format": "picket-scenario", "version": version, "grid": {"width": width, "height": height}} | settings
    if version > 1 and site.walls:
        scenario |= {"materials": MATERIALS, "walls": [{"material": name, "points": points} for name, points in site.walls]}
    if version < 3:
        legend = {"x": off_site, "+": off_site | {"loss_db_per_m": 4}}
        return scenario | {"map": {"legend": legend, "rows": painted_rows(site, version == 1)}}
    zones = [{"kind": "." if i else "f", "points": ring} for i, ring in enumerate(site.rings)]
    return scenario | {"geometry": "drawn", "map": {"legend": {".": off_site, "f": {}}}, "zones": zones}


def voting(site: Site) -> Scenario:
    is_open = len(site.rings) == 1 and not site.walls
    return scenario_of(site, 1, {
        "signal": {"energy": 190 if is_open else 400}, "fusion": {"rule": "majority", "radius": None if is_open else 8},
        "requirements": {"min_detection": 0.9, "max_false_alarm": 0.01}, "placement": {"min_spacing": 0 if is_open else 2}})


def summing(site: Site) -> Scenario:
    return scenario_of(site, 2, {
        "signal": {"energy": 1000}, "fusion": {"rule": "sum", "radius": 8}, "requirements": MONTHLY,
        "placement": {"min_spacing": 1, "tolerance": 0.2}})


def two_types(site: Site) -> Scenario:
    narrow = {"name": "narrow", "cost": 45, "energy": 3000, "reference_distance": 1.5, "radius": 12, "field_of_view_deg": 160}
    return scenario_of(site, 2, {
        "fusion": {"rule": "sum"}, "requirements": MONTHLY, "placement": {"min_spacing": 1, "tolerance": 0.2, "aim_tolerance_deg": 3},
        "sensor_types": [{"name": "round", "cost": 70, "energy": 2000, "radius": 9}, narrow]})


def rated(site: Site) -> Scenario:
    ceiling = {"name": "ceiling", "cost": 45, "range": 4.5, "detection": 0.95, "height": 2.7}
    corner = {"name": "corner", "cost": 35, "range": 12, "detection": 0.95, "field_of_view_deg": 90, "height": 2.3,
              "tilt_deg": 38, "vertical_view_deg": 76, "mount": "wall"}
    return scenario_of(site, 3, {
        "signal": {"height": 1}, "fusion": {"rule": "k_of_n", "k": 1}, "requirements": MONTHLY | {"clearance": 0.4},
        "placement": {"tolerance": 0.1, "aim_tolerance_deg": 2}, "sensor_types": [ceiling, corner]})


SITES: list[Callable[[random.Random], Site]] = [open_field, office, hall, perimeter]
SENSORS: list[Callable[[Site], Scenario]] = [voting, summing, two_types, rated]


@dataclass
class Outcome:
    cost: float
    bound: float
    seconds: float

    def __str__(self) -> str:
        return f"{self.cost:8.1f} {self.bound:8.1f} {self.seconds:6.2f}"


def plan(program: str, scenario: Path, seed: int) -> Outcome | None:
    """None if that build cannot read the scenario. A plan that is not feasible costs infinitely much."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    run = subprocess.run([program, "plan", str(scenario), "--json", "--threads", "1", "--seed", str(seed)],
                         capture_output=True, text=True, check=False)
    if not run.stdout:
        return None
    result = json.loads(run.stdout)
    return Outcome(result.get("cost", result["sensors"]) if result["feasible"] else math.inf, result.get("lower_bound", 0),
                   resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before)


def mean(outcomes: list[Outcome]) -> Outcome:
    return Outcome(*(sum(getattr(one, name) for one in outcomes) / len(outcomes) for name in ("cost", "bound", "seconds")))


def run_families(options: argparse.Namespace, folder: Path) -> None:
    first, _, last = options.seeds.partition("-")
    pairs: dict[int, list[tuple[Outcome, Outcome]]] = {}
    print(f"{'family':22} {'cost':>8} {'bound':>8} {'s':>6}" + (" | the earlier build" if options.against else ""))
    for make_site, equip in ((site, sensors) for sensors in SENSORS for site in SITES):
        name = f"{make_site.__name__}-{equip.__name__}"
        if not re.search(options.only, name):
            continue
        new, old = [], []
        for seed in range(int(first), int(last or first) + 1):
            scenario, path = equip(make_site(random.Random(seed))), folder / f"{name}-{seed}.json"
            path.write_text(json.dumps(scenario), encoding="utf-8")
            new.append(plan(options.picket, path, seed) or Outcome(math.inf, 0, 0))
            if earlier := options.against and plan(options.against, path, seed):
                old.append(earlier)
                pairs.setdefault(scenario["version"], []).append((new[-1], earlier))
        print(f"{name:22} {mean(new)}" + (f" | {mean(old)}" if old else ""), flush=True)
    for version, both in sorted(pairs.items()):
        cost = sum(new.cost / old.cost for new, old in both) / len(both)
        seconds = sum(new.seconds for new, _ in both) / sum(old.seconds for _, old in both)
        print(f"version {version}, {len(both)} sites: {cost:.3f} of the earlier cost, in {seconds:.2f} of its time")


def main() -> None:
    parser = argparse.ArgumentParser(description="Plans seeded families of sites.")
    parser.add_argument("picket")
    parser.add_argument("--against", help="an earlier build's picket")
    parser.add_argument("--seeds", default="101-103")
    parser.add_argument("--only", default="", help="a pattern for the families' names")
    parser.add_argument("--keep", type=Path, help="a folder for the scenarios")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        run_families(options, options.keep or Path(scratch))


if __name__ == "__main__":
    main()
