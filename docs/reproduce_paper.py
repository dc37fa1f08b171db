"""Reproduce the tables and figures of Blanco and González's paper. Needs the `plot` extra."""

import argparse
import time
from pathlib import Path

import cobra
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import cobra_autocat as ca
from cobra_autocat._algorithms.networks.synthetic import synthetic_network

SIZES = [(5, 7), (8, 11), (12, 16), (16, 21), (20, 26), (28, 38), (36, 48), (45, 60)]
#: In kcal/mol. The paper has none for the glyoxylate cycle, which gets those of like rTCA steps.
BARRIERS = {
    "formose": {"aldol": (4, 7), "isomerisation": (5, 8), "retro-aldol": (7, 10), "loss": (8, 11)},
    "rtca": {
        "reduction": (6, 9), "dehydration": (4, 7), "ligation": (6, 9),
        "carboxylation": (7, 10), "isomerisation": (5, 8), "cleavage": (4, 7),
    },
    "glyoxylate": {
        "CS": (6, 9), "MS": (6, 9), "MDH": (6, 9), "SDH": (6, 9),
        "ACO": (5, 8), "ICL": (4, 7), "FH": (4, 7),
    },
}  # fmt: skip


class Output:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        folder.mkdir(parents=True, exist_ok=True)

    def table(self, name: str, table: pd.DataFrame) -> None:
        table.to_csv(self._folder / f"{name}.csv")
        print(f"\n{name}\n{table.to_string(float_format='{:.5g}'.format)}", flush=True)

    def figure(self, name: str, ax: plt.Axes) -> None:
        ax.figure.savefig(self._folder / f"{name}.png", dpi=200)
        plt.close(ax.figure)


def values(**subnetworks: ca.Subnetwork) -> pd.DataFrame:
    columns = ["alpha", "norm", "bound", "growth_rate"]
    rows = [[getattr(subnetwork, name) for name in columns] for subnetwork in subnetworks.values()]
    return pd.DataFrame(rows, index=list(subnetworks), columns=columns)


def small_examples(output: Output) -> None:
    names = [f"core_type_{number}" for number in range(1, 6)] + ["formose", "rtca", "glyoxylate"]
    cores = {name: ca.load_example(name).max_amplification() for name in names}
    output.table("amplification", values(**cores)[["alpha"]])

    blocks = ca.load_example("two_blocks")
    output.table(
        "two_blocks",
        values(largest_alpha=blocks.max_amplification(), largest_bound=blocks.growth_bound_sweep()),
    )
    ax, constants = plt.subplots(layout="constrained")[1], np.linspace(0.1, 1.2, 12)
    for block in ("RA", "RB"):
        bounds = [blocks.evaluate_subnetwork([block], rates={"RB": k}).bound for k in constants]
        ax.plot(constants, bounds, label=f"block {block[1]}")
    ax.set(xlabel="constant of block B", ylabel="growth bound")
    ax.legend()
    output.figure("two_blocks_switch", ax)

    oregonator = ca.load_example("oregonator")
    cycle = oregonator.growth_bound_sweep()
    output.table("oregonator", values(R3=oregonator.evaluate_subnetwork(["R3"]), cycle=cycle))
    output.figure("oregonator", cycle.plot())


def formose_frontier(output: Output) -> None:
    formose = ca.load_example("formose")
    exact, bounded = (
        formose.growth_bound_sweep(),
        formose.growth_bound_sweep("milp", screening=False),
    )
    output.table("formose", values(exact=exact, model_p=bounded))
    output.figure("formose_frontier_exact", exact.plot_frontier())
    output.figure("formose_frontier_model_p", bounded.plot_frontier())


def ensembles(output: Output, samples: int) -> None:
    found = {
        name: ca.load_example(name).growth_bound_ensemble(barriers, n=samples)
        for name, barriers in BARRIERS.items()
    }
    found["core_type_2"] = ca.load_example("core_type_2").growth_bound_ensemble(
        ranges=(0.5, 2), n=samples
    )
    rows = {}
    for name, ensemble in found.items():
        table = ensemble.samples
        against_maf = table["growth_rate"] / table["maf_growth_rate"]
        rows[name] = {
            "median tightness": table["tightness"].median(),
            "largest tightness": table["tightness"].max(),
            "median Λ / Λ of the MAF optimum": against_maf.median(),
            "share slower than the MAF optimum": (against_maf < 1 - 1e-5).mean(),
            "distinct subnetworks": len(ensemble.frequencies),
            "share of the most frequent": ensemble.frequencies.iloc[0],
            "median Λ / Λ*": (table["growth_rate"] / table["max_growth_rate"]).median(),
        }
    output.table("ensembles", pd.DataFrame(rows))
    output.figure("formose_tightness", found["formose"].plot_tightness())
    output.figure("formose_frequencies", found["formose"].plot_frequencies())


def scalability(output: Output, sizes: int, seeds: int, time_limit: float, solver: str) -> None:
    rows = []
    for species, arcs in SIZES[:sizes]:
        for seed in range(seeds):
            graph = ca.Hypergraph(*synthetic_network(species, arcs, seed))
            for method, options in (("exact", {}), ("milp", {"solver": solver})):
                started = time.perf_counter()
                result = ca.growth_bound_sweep(graph, method, time_limit=time_limit, **options)
                seconds, proven = time.perf_counter() - started, result.status == "optimal"
                rows.append(
                    (
                        method,
                        arcs,
                        len(result.trace),
                        result.trace["iterations"].sum(),
                        seconds,
                        proven,
                    )
                )
    runs = pd.DataFrame(rows, columns=["method", "arcs", "levels", "programs", "seconds", "proven"])
    summary = {
        "levels": "median",
        "programs": "median",
        "seconds": ["median", "min", "max"],
        "proven": "sum",
    }
    table = runs.groupby(["method", "arcs"]).agg(summary)
    output.table("scalability", table)
    left, right = plt.subplots(1, 2, figsize=(9, 3.6), layout="constrained")[1]
    for method, label in (("exact", "exact sweep"), ("milp", "open model (P)")):
        seconds = table.loc[method, "seconds"]
        left.semilogy(seconds["median"], "o-", label=label)
        left.fill_between(seconds.index, seconds["min"], seconds["max"], alpha=0.2)
    right.plot(table.loc["milp", ("programs", "median")], "o-")
    left.set(xlabel="arcs", ylabel=f"seconds (limit {time_limit:g})")
    right.set(xlabel="arcs", ylabel="MILPs solved", ylim=0)
    left.legend()
    output.figure("scalability", left)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the tables and figures go")
    parser.add_argument("--samples", type=int, default=4000, help="of each ensemble")
    parser.add_argument("--sizes", type=int, default=5, help="how many of the paper's 8 sizes")
    parser.add_argument("--seeds", type=int, default=5, help="instances of each size")
    parser.add_argument("--time-limit", type=float, default=30, help="seconds for each instance")
    parser.add_argument("--solver", default="highs", choices=["highs", "gurobi"])
    args = parser.parse_args()
    cobra.Configuration().solver = "glpk"
    results = Output(args.folder)
    small_examples(results)
    formose_frontier(results)
    ensembles(results, args.samples)
    scalability(results, args.sizes, args.seeds, args.time_limit, args.solver)
