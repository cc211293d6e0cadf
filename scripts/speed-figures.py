#!/usr/bin/env python3
"""Builds the OpenSSL baseline, measures run against its targets, and exits 1 if one is missed. Takes about ten minutes.

It needs a C compiler and OpenSSL's headers. With --write it also replaces the figures in docs/performance.md.
Run it on a quiet Linux or macOS machine with two cores or more.
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from figures import ROOT, Json, Run, benchmark, build, measure, replace_blocks, table

KEYS = 1_040_000
ONE_THREAD = ["--threads", "1"]
REFERENCE = [*ONE_THREAD, "--engine", "bouncycastle"]
CSV = ["--keys", "keys.csv"]


@dataclass
class Case:
    devices: int
    weeks: int
    flags: list[str]
    fields: Json = field(default_factory=dict)
    environment: dict[str, str] = field(default_factory=dict)
    once: bool = False


CERTIFICATES = {"certificates": "implicit", "revocations": [{"device": "car-1"}]}
CASES = {
    "p256": Case(500, 52, ONE_THREAD),
    "two threads": Case(500, 52, ["--threads", "2"]),
    "small devices": Case(26_000, 1, ONE_THREAD),
    "avx2": Case(500, 52, ONE_THREAD, environment={"DOTNET_EnableAVX512": "0"}),
    "portable": Case(500, 52, ONE_THREAD, environment={"DOTNET_EnableAVX2": "0"}),
    "p256 reference": Case(20, 52, REFERENCE),
    "brainpool": Case(500, 52, ONE_THREAD, {"curve": "brainpoolP256r1"}),
    "brainpool reference": Case(5, 52, REFERENCE, {"curve": "brainpoolP256r1"}),
    "quickstart": Case(10, 4, []),
    "quickstart reference": Case(10, 4, ["--engine", "bouncycastle"]),
    "certificates": Case(500, 1, ONE_THREAD, CERTIFICATES),
    "certificates, two threads": Case(500, 1, ["--threads", "2"], CERTIFICATES),
    "many certificates": Case(5000, 1, ["--threads", "2"], CERTIFICATES, once=True),
    "csv": Case(500, 52, CSV, once=True),
    "csv, more keys": Case(500, 520, CSV, once=True),
    "csv, more devices": Case(5000, 52, CSV, once=True),
}


def run_all(tool: Path, baseline: Path, folder: Path, rounds: int) -> dict[str, list[Run]]:
    """Takes the cases in turn, round after round, so that a slow spell of the machine falls on all of them."""
    runs: dict[str, list[Run]] = {name: [] for name in ["openssl", *CASES]}
    for number in range(rounds):
        runs["openssl"].append(measure([str(baseline), str(KEYS)], folder))
        for name, case in CASES.items():
            if number == 0 or not case.once:
                print(f"Round {number + 1} of {rounds}: {name}", file=sys.stderr)
                scenario = {"seed": 1, "endEntities": case.devices, "iValues": {"count": case.weeks}} | case.fields
                (folder / "scenario.json").write_text(json.dumps(scenario))
                runs[name].append(measure(["dotnet", str(tool), "run", "scenario.json", "--json", *case.flags], folder, case.environment))
                (folder / "keys.csv").unlink(missing_ok=True)
    return runs


def report(runs: dict[str, list[Run]], cases: list[Json]) -> tuple[dict[str, str], bool]:
    def wall(name: str) -> float:
        return statistics.median(run.seconds for run in runs[name])

    def elapsed(name: str) -> float:
        return float(statistics.median(run.result["elapsedSeconds"] for run in runs[name]))

    def each(name: str) -> float:
        """Microseconds for a certificate where there are any, else for a key."""
        result = runs[name][0].result
        return 1e6 * elapsed(name) / int(result["certificates"]["issued"] if "certificates" in result else result["keys"]["total"])

    def mib(name: str) -> float:
        return runs[name][0].mib

    micros = {case["Method"] + case["Parameters"]: case["Statistics"]["Median"] / 1000 for case in cases}
    largest = max(mib("csv, more keys"), mib("csv, more devices"))
    many = runs["many certificates"][0]
    floors = [
        ("P-256 against OpenSSL, start-up included", wall("openssl") / wall("p256"), 3, 5),
        ("The same with AVX2 only", wall("openssl") / wall("avx2"), 3, 5),
        ("brainpoolP256r1 against the BouncyCastle engine", each("brainpool reference") / each("brainpool"), 50, 150),
        ("The portable path against the BouncyCastle engine", each("p256 reference") / each("portable"), 10, 20),
        ("Two threads against one", elapsed("p256") / elapsed("two threads"), 1.6, 1.9),
        ("The same, start-up included", wall("p256") / wall("two threads"), None, None),
        ("40 keys a device against 2,080", each("p256") / each("small devices"), 0.6, 0.9),
        ("`quickstart` against the BouncyCastle engine, start-up included", wall("quickstart reference") / wall("quickstart"), 1, None),
        ("Certificates, two threads against one", each("certificates") / each("certificates, two threads"), None, None),
        ("Cores kept busy by 100,000 certificates, of two", many.cpu_seconds / many.seconds, 1.6, None),
    ]
    ceilings = [
        ("Peak memory with `--keys`, at ten times the keys or the devices", largest / mib("csv"), 1.3, None),
        ("That peak, in MiB", largest, 256, 100),
        ("A key on the BouncyCastle engine against its two bare multiplications", micros["WholeKey"] / micros["BareCalls"], 1.25, None),
        ("A certificate against a key on the BouncyCastle engine", each("certificates") / each("p256 reference"), 10, 3),
        ("The time of 100,000 certificates against 10,000", elapsed("many certificates") / elapsed("certificates, two threads"), 11, None),
        ("Peak memory for 100,000 certificates, in MiB", many.mib, 512, None),
    ]
    times = [
        ("OpenSSL baseline, P-256", 1e6 * wall("openssl") / KEYS),
        ("`fast`, P-256", each("p256")),
        ("`fast`, P-256, AVX2 only", each("avx2")),
        ("`fast`, P-256, portable", each("portable")),
        ("`fast`, brainpoolP256r1", each("brainpool")),
        ("`bouncycastle`, P-256", each("p256 reference")),
        ("`bouncycastle`, brainpoolP256r1", each("brainpool reference")),
        ("A P-256 certificate, through every step", each("certificates")),
    ]
    schemes = [
        ["Verify, key already loaded", "", micros["VerifyOnDotnet"], ""],
        ["Verify under a new key", micros["VerifyOnBouncyCastle"], micros["LoadAndVerifyOnDotnet"], ""],
        ["Key agreement with new keys", micros["AgreeOnBouncyCastle"], micros["LoadAndAgreeOnDotnet"], micros["ByAnyPointCurveName=nistP256&Batch=2048"]],
    ]
    machine, steps = runs["p256"][0].result["environment"], runs["p256"][0].result["steps"]
    share = next(step["seconds"] for step in steps if step["step"] == "cross-check") / sum(step["seconds"] for step in steps)
    ra = sum(step["seconds"] for step in steps if step["party"] == "RA") / KEYS
    blocks = {
        "ratios": f"{targets('Speed, as a ratio', 'At least', floors)}\n\n{targets('Cost', 'At most', ceilings)}",
        "times": table(["One thread", "µs each"], [[name, number(value)] for name, value in times])
        + f"\n\nThe cross-check is {share:.1%} of the P-256 run. Measured on {machine['processor']} ({machine['cores']} cores, "
        f"{machine['vectors']}), {machine['os']}, {machine['runtime']}.",
        "schemes": table(["P-256, µs", "BouncyCastle", ".NET", "`fast`, in a batch"], [[number(cell) for cell in row] for row in schemes]),
        "fleet": table(
            ["A week for 300 million vehicles", "Count", "µs each", "Core-hours"],
            [
                fleet_row("The RA's KDF and expansion", 12e9, 1e6 * ra),
                fleet_row("Both sides and the check, `fast`", 12e9, each("p256")),
                fleet_row("The same on the OpenSSL baseline", 12e9, times[0][1]),
                fleet_row("The same on `bouncycastle`", 12e9, each("p256 reference")),
                fleet_row("Certificates, every party's steps", 6e9, each("certificates")),
            ],
        ),
    }
    return blocks, all(value >= (must or 0) for _, value, must, _ in floors) and all(value <= must for _, value, must, _ in ceilings)


def number(value: float | str) -> str:
    return value if isinstance(value, str) else f"{value:,.{2 if value < 10 else 1 if value < 100 else 0}f}"


def targets(title: str, bound: str, rows: list[tuple[str, float, float | None, float | None]]) -> str:
    cells = [[name, number(value), *(f"{limit:g}" if limit else "" for limit in limits)] for name, value, *limits in rows]
    return table([title, "Measured", bound, "Aim"], cells)


def fleet_row(name: str, count: float, micros: float) -> list[str]:
    return [name, f"{count / 1e9:g} billion", number(micros), number(count * micros / 3600e6)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true", help="update the doc's figures")
    parser.add_argument("--rounds", type=int, default=3, help="runs of each case, of which the median counts")
    options = parser.parse_args()
    tool, benchmarks = build("src/ScmsSim"), build("tests/ScmsSim.Benchmarks")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        baseline = folder / "openssl-expand"
        subprocess.run(["cc", "-O2", str(ROOT / "tests/ScmsSim.Benchmarks/openssl-expand.c"), "-lcrypto", "-o", str(baseline)], check=True)
        runs = run_all(tool, baseline, folder, options.rounds)
        cases = benchmark(benchmarks, ["*.FlowBenchmarks.*", "*.SchemeBenchmarks.*", "*.ByAnyPoint*nistP256*2048*"], folder)
    blocks, met = report(runs, cases)
    print("\n\n".join(blocks.values()))
    if options.write:
        replace_blocks(ROOT / "docs/performance.md", blocks)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
