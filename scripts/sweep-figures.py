#!/usr/bin/env python3
"""Runs the two sweeps of docs/sweeps.md, and replaces that page's figures and plots. Takes about three minutes."""

import argparse
import json
import shutil
import tempfile
from pathlib import Path

from figures import ROOT, Json, installed_tool, machine, measure, number, replace_blocks, table

VARIANTS = {"seed": 42, "certificates": "implicit", "endEntities": 100, "iValues": {"count": 1}}
FLEET = {"seed": 42, "certificates": "implicit", "endEntities": 10000, "iValues": {"count": 1}, "jValues": {"count": 4}}


def sweep(tool: Path, scenario: Json, flags: list[str], plots: dict[str, str]) -> Json:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "scenario.json").write_text(json.dumps(scenario))
        result = measure([str(tool), "sweep", "scenario.json", *flags, "--json", "--svg", "plots"], folder).result
        for made, kept in plots.items():
            shutil.copy(folder / "plots" / f"{made}.svg", ROOT / "docs/images" / f"{kept}.svg")
        return result


def median(entries: list[Json], **wanted: str) -> float:
    return float(sum(entry["nanos"]["median"] for entry in entries if wanted.items() <= entry.items()))


def variants(result: Json) -> str:
    points = result["points"]
    count = points[-1]["keys"]["total"]
    rows = {f"{party}, µs": [median(point["parties"], party=party) / count / 1000 for point in points] for party in ("RA", "ACA", "end entity")}
    for place, message in enumerate(points[0]["messages"][:4]):
        rows[f"`{message['name']}`, bytes"] = [point["messages"][place]["bytes"] / message["count"] for point in points]
    cells = [[name, number(first), *(f"{number(value)} ({value / first - 1:+.0%})" for value in rest)] for name, (first, *rest) in rows.items()]
    text = table(["For one certificate or message", *(f"`{point['values']['variant']}`" for point in points)], cells)
    return f"{text.replace('(-', '(−').replace('(−0%', '(0%').replace('(+0%', '(0%')}\n\n{machine(result)}"


def revocations(result: Json) -> str:
    rows = [
        [
            f"{point['values']['revocations']:,}",
            f"{point['messages'][-1]['bytes']:,}",
            *(number(median(point["steps"], party="receiver", step=step) / 1e6) for step in ("read CRL", "check CRL", "verify message")),
        ]
        for point in result["points"]
    ]
    return table(["Revoked cars", "CRL, bytes", "Reading it, ms", "40,000 look-ups, ms", "Verifying 40,000 messages, ms"], rows)


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    tool = installed_tool()
    first = sweep(tool, VARIANTS, ["--vary", "variant=original,unified,compactUnified", "--rounds", "20"], {"time-ra": "variants-ra"})
    plots = {"bytes-crl": "crl-bytes", "time-receiver-reading-crls": "crl-time"}
    second = sweep(tool, FLEET, ["--vary", "revocations=10,100,1000,10000"], plots)
    blocks = {"variants": variants(first), "revocations": revocations(second)}
    print("\n\n".join(blocks.values()))
    replace_blocks(ROOT / "docs/sweeps.md", blocks)


if __name__ == "__main__":
    main()
