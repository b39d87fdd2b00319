"""Prints, for each exporter, how many of the steel members in a folder of models are recognised.

    python scripts/recognition.py FOLDER

The folder's ``manifest.csv`` has the columns ``name``, ``exporter`` and ``n_steel_members``.
"""

import argparse
import csv
import re
from collections import Counter
from pathlib import Path

from ifcsteel.errors import InputError
from ifcsteel.reading.elements import read_contents
from ifcsteel.reading.files import open_model

COLUMNS = ("Files", "Steel members", "Found", "Extra")


def tally(folder: Path) -> dict[str, Counter[str]]:
    """The manifest holds only counts, so within one file a miss and an extra cancel."""
    totals: dict[str, Counter[str]] = {}
    with (folder / "manifest.csv").open(encoding="utf-8-sig", newline="") as stream:
        for row in csv.DictReader(stream):
            listed = int(row["n_steel_members"])
            read = len(read_contents(open_model(folder / row["name"])).members)
            counts = (1, listed, min(read, listed), max(read - listed, 0))
            exporter = re.split(r" (?:\d|on |Architecture|Structures)", row["exporter"])[0]
            totals.setdefault(exporter, Counter()).update(dict(zip(COLUMNS, counts, strict=True)))
    return dict(sorted(totals.items(), key=lambda total: total[0].lower()))


def table(totals: dict[str, Counter[str]]) -> str:
    rows = [["Exporter", *COLUMNS, "Rate"], ["---", *["---:"] * (len(COLUMNS) + 1)]]
    for name, counts in (*totals.items(), ("All", sum(totals.values(), Counter[str]()))):
        listed = counts["Steel members"]
        rate = f"{counts['Found'] / listed:.1%}" if listed else "-"
        rows.append([name, *(str(counts[column]) for column in COLUMNS), rate])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def main() -> None:
    parser = argparse.ArgumentParser(description="Recognition rate of steel members, by exporter.")
    parser.add_argument("folder", type=Path, help="holds the models and their manifest.csv")
    try:
        print(table(tally(parser.parse_args().folder)))
    except KeyError as column:
        parser.error(f"manifest.csv has no column {column}")
    except (InputError, OSError, ValueError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
