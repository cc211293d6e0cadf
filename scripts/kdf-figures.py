#!/usr/bin/env python3
"""Measures bench and compare against their targets, and exits 1 if one is missed. Takes about five minutes.

With --write it also replaces the figures in docs/comparing-kdfs.md and the plot in docs/images.
Run it on a quiet Linux or macOS machine.
"""

import argparse
import base64
import re
import sys
import tempfile
from pathlib import Path

from figures import ROOT, Json, Run, benchmark, build, measure, replace_blocks, table

DOC = ROOT / "docs/comparing-kdfs.md"
PLOT = ROOT / "docs/images/kdf-times.svg"
MOST_SECONDS, MOST_MIB, MOST_DRIFT, MOST_GAP = 20, 256, 0.15, 0.20
BENCH, SOFTWARE = "bench", "bench --software-aes"
FAST, REFERENCE = "compare city-fleet", "compare city-fleet --engine bouncycastle"


def run(tool: Path, line: str, folder: Path) -> Run:
    """Leaves the command's page in the folder, as page.html."""
    print(f"scms-sim {line}", file=sys.stderr)
    return measure(["dotnet", str(tool), *line.split(), "--json", "--html", "page.html"], folder)


def benchmark_medians(benchmarks: Path, folder: Path) -> dict[tuple[str, str], float]:
    """BenchmarkDotNet's keyed medians in nanoseconds, by bench's group and name."""
    cases = benchmark(benchmarks, ["*.KdfBenchmarks.Keyed*", "*.MacBenchmarks.Keyed*", "--iterationTime", "100"], folder)
    groups = {"KdfBenchmarks": "kdfs", "MacBenchmarks": "macs"}
    return {(groups[case["Type"]], case["Parameters"].removeprefix("Name=")): case["Statistics"]["Median"] for case in cases}


def ratios(result: Json) -> list[float]:
    entries = result.get("macs", []) + result["kdfs"]
    found = [value for entry in entries for name, value in entry.items() if name.endswith("Ratio") and value]
    return [ratio["estimate"] for ratio in found + ([result["xor"]["ratio"]] if "xor" in result else [])]


def nanos(value: float) -> str:
    return f"{value:,.0f}"


def interval(ratio: Json | None) -> str:
    if ratio is None:
        return "1"
    return f"{'' if ratio['isClear'] else '≈'}{ratio['estimate']:.2f} ({ratio['low']:.2f}–{ratio['high']:.2f})"


def alone(bench: Json, software: Json) -> str:
    in_software = {entry["name"]: entry["keyedNanos"]["median"] for entry in software["kdfs"]}
    rows = [
        [
            f"`{entry['name']}`",
            nanos(entry["keyedNanos"]["median"]),
            interval(entry["keyedRatio"]),
            nanos(entry["withKeySetupNanos"]["median"]),
            nanos(entry["coldNanos"]["median"]),
            nanos(entry["coldNanos"]["mean"]),
            nanos(in_software[entry["name"]]),
            nanos(entry["paper"]["median"]) if entry["paper"] else "",
        ]
        for entry in sorted(bench["kdfs"], key=lambda entry: entry["keyedNanos"]["median"])
    ]
    headings = ["KDF", "Keyed", "vs CMAC", "With key set-up", "Cold", "Cold, mean", "Keyed, software AES", "The paper"]
    machine = bench["environment"]
    return (
        f"{table(headings, rows)}\n\n{bench['conclusions'][-1]}\n\nMeasured on {machine['processor']} ({machine['cores']} cores), "
        f"{machine['os']}, {machine['runtime']}, BouncyCastle {machine['bouncyCastle']}."
    )


def in_flow(fast: Json, reference: Json) -> str:
    def cells(entry: Json) -> list[str]:
        return [nanos(entry["flowNanos"]["median"]), interval(entry["flowRatio"]), f"{entry['kdfShare']['estimate']:.1%}"]

    pairs = sorted(zip(fast["kdfs"], reference["kdfs"]), key=lambda pair: pair[0]["kdfNanos"]["median"])
    headings = ["KDF", "Flow, `fast`", "vs `ieee`", "KDF's share", "Flow, `bouncycastle`", "vs `ieee`", "KDF's share"]
    return table(headings, [[f"`{left['name']}`", *cells(left), *cells(right)] for left, right in pairs])


def targets(runs: dict[str, list[Run]], medians: dict[tuple[str, str], float]) -> tuple[str, bool]:
    rows, met = [], True
    for line, (first, second) in runs.items():
        seconds, mib = max(first.seconds, second.seconds), max(first.mib, second.mib)
        drift = max(max(a / b, b / a) - 1 for a, b in zip(ratios(first.result), ratios(second.result), strict=True))
        met = met and seconds <= MOST_SECONDS and mib <= MOST_MIB and drift <= MOST_DRIFT
        rows.append([f"`{line}`", f"{seconds:.1f}", f"{mib:.0f}", f"{drift:.1%}"])
    rows.append(["Target", str(MOST_SECONDS), str(MOST_MIB), f"{MOST_DRIFT:.0%}"])
    bench = runs[BENCH][-1].result
    gaps = []
    for (group, name), theirs in medians.items():
        (ours,) = [entry["keyedNanos"]["median"] for entry in bench[group] if entry["name"] == name]
        print(f"{group} {name}: {ours:.1f} ns by bench, {theirs:.1f} ns by BenchmarkDotNet", file=sys.stderr)
        gaps.append(abs(ours / theirs - 1))
    text = (
        f"{table(['Command', 'Seconds', 'Peak MiB', 'Largest change in a ratio between two runs'], rows)}\n\n"
        f"The {len(gaps)} keyed medians are within {max(gaps):.1%} of BenchmarkDotNet's; the target is {MOST_GAP:.0%}."
    )
    return text, met and max(gaps) <= MOST_GAP


def write(blocks: dict[str, str], html: str) -> None:
    replace_blocks(DOC, blocks)
    (link,) = re.findall(f'download="{PLOT.name}" href="data:image/svg\\+xml;base64,([^"]+)"', html)
    PLOT.write_bytes(base64.b64decode(link))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true", help="update the doc's figures and its plot")
    options = parser.parse_args()
    tool, benchmarks = build("src/ScmsSim"), build("tests/ScmsSim.Benchmarks")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        runs = {line: [run(tool, line, folder) for _ in range(2)] for line in (FAST, REFERENCE, SOFTWARE, BENCH)}
        html = (folder / "page.html").read_text("utf-8")
        launches = [benchmark_medians(benchmarks, folder) for _ in range(3)]
    # A slow spell of a shared machine can last a whole launch, so one launch is no yardstick.
    medians = {case: min(launch[case] for launch in launches) for case in launches[0]}
    last = {line: pair[-1].result for line, pair in runs.items()}
    checked, met = targets(runs, medians)
    blocks = {"alone": alone(last[BENCH], last[SOFTWARE]), "flow": in_flow(last[FAST], last[REFERENCE]), "targets": checked}
    print("\n\n".join(blocks.values()))
    if options.write:
        write(blocks, html)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
