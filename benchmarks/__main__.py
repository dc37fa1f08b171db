"""Print the figures of docs/benchmarks.md, as a Markdown table."""

import argparse
import os
import platform

import cobra

from . import (
    awkward,
    budget,
    cores,
    courses,
    cycles,
    energies,
    laws,
    models,
    networks,
    page,
    paper,
    screening,
    stopping,
    written,
)

SECTIONS = {
    "genome": models.genome_scale,
    "cycles": cycles.whole_cycles,
    "inherit": cycles.inheritance,
    "cores": cores.catalogue,
    "generated": cores.generated,
    "running": cores.running,
    "energies": energies.driving_forces,
    "estimate": energies.estimating,
    "page": page.writing,
    "budget": budget.budgets,
    "fba": models.comparison,
    "awkward": awkward.hard_cases,
    "stopping": stopping.interrupts,
    "reading": models.reading,
    "lists": written.lists,
    "laws": laws.rate_laws,
    "courses": courses.beside_roadrunner,
    "import": models.import_time,
    "ensemble": models.ensemble,
    "shapes": networks.shapes,
    "scale": networks.scale,
    "keep": models.published_with_higher_order,
    "higher": networks.higher_order,
    "paper": paper.paper_sizes,
    "screen": screening.database,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "sections", nargs="*", help=f"some of {', '.join(SECTIONS)}; by default all"
    )
    chosen = parser.parse_args().sections or list(SECTIONS)
    if unknown := set(chosen) - set(SECTIONS):
        parser.error(f"unknown sections: {', '.join(unknown)}")
    cobra.Configuration().solver = "glpk"
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Figure | Measured | Target | |\n|---|---|---|---|")
    for section in chosen:
        SECTIONS[section]()
