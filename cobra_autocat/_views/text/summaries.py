"""What each kind of result says about itself."""

import math

import numpy as np

from ..._algorithms.networks.network import Indices
from ..._base.wording import listing
from ..._findings.caveats import caveats
from ..._findings.ensemble import Samples
from ..._findings.finding import TIME_LIMIT, FastestFinding, Finding
from ..._findings.sweep import SweepFinding
from ..._hypergraph.setting import FEED, UNIT_RATES, Food, Setting
from ..chemistry import Chemistry
from ..tables import arc_labels, competitor_table, composition_series, control_series
from ..turns import turn_of
from .energies import energy_section, energy_setting
from .net_growth import net_rate_rows, verdict
from .report import Report, Section

RESTS_ON = "This rests on"
_ROWS = 40
#: Less control than this is not worth naming.
_FELT = 0.001


def number(value: float) -> str:
    return "undefined" if math.isnan(value) else f"{value:.7g}"


def titled(title: str, setting: Setting) -> str:
    return f"{title} of {setting.model_id}" if setting.model_id else title


def drop_summary(setting: Setting) -> str:
    counts = [f"{count} {reason}" for reason, count in setting.drop_counts().items()]
    return listing(counts, 6) or "nothing"


def _food_label(item: Food, chemistry: Chemistry, setting: Setting) -> str:
    text = chemistry.label(item.id)
    if item.concentration != 1:
        text += f" = {item.concentration:g}"
    is_assumed = item.is_internal and item.id in setting.start_at_zero
    return f"{text} = 1 (assumed)" if is_assumed else text


def food_row(setting: Setting) -> tuple[str, str]:
    food = [item for item in setting.food if not item.is_internal]
    if not food:
        return "Food", "none"
    chemistry = Chemistry(setting)
    names = listing((_food_label(item, chemistry, setting) for item in food), 10)
    return "Food", f"{len(food)} species ({setting.food_source}): {names}"


def setting_section(setting: Setting, notes: list[str], with_rates: bool = True) -> Section:
    chemistry = Chemistry(setting)
    co_reactants = [
        _food_label(item, chemistry, setting) for item in setting.food if item.is_internal
    ]
    constants = f"{setting.constants}; rates in {setting.unit}"
    if setting.constants == UNIT_RATES:
        constants = "unit rates, so only α* has physical meaning"
    dropped = drop_summary(setting)
    if count := len({drop.reaction for drop in setting.dropped}):
        dropped = f"directions of {count} {'reaction' if count == 1 else 'reactions'}: {dropped}"
    rows = []
    if co_reactants:
        supplied = f"{listing(co_reactants, 20)}, which other reactions must supply"
        are_feeds = any(item.reason == FEED for item in setting.food)
        rows.append(("Feeds" if are_feeds else "Co-reactants", supplied))
    rows.append(food_row(setting))
    if with_rates:
        rows.append(("Constants", constants))
    if setting.running:
        rows.append(("Fluxes", f"all steady states{setting.running.which}"))
    if with_rates:
        rows += energy_setting(setting)
    rows.append(("Dropped", dropped))
    return Section(RESTS_ON, rows + [("Note", note) for note in notes])


def _arc_section(heading: str, result: Finding, arcs: Indices, with_turn: bool = False) -> Section:
    graph, chemistry = result.graph, Chemistry(result.graph.setting)
    rows = [
        (graph.arcs[arc], f"κ = {graph.kappa[arc]:.4g}", chemistry.described(graph.equation(arc)))
        for arc in arcs[:_ROWS].tolist()
    ]
    heading += " (1 arc)" if len(arcs) == 1 else f" ({len(arcs)} arcs)"
    if with_turn and 1 < len(arcs) <= _ROWS:
        heading += f". One turn: {turn_of(result)}"
    return Section(heading, rows, len(arcs))


def _figures(result: Finding, norm_remark: str = "") -> list[tuple[str, ...]]:
    rate = result.growth_rate
    if math.isnan(rate):
        realised = "an arc is not first-order"
    else:
        realised = f"realised by these arcs alone: {result.tightness:.3g} of the bound"
    return [
        ("bound", number(result.bound), "(α* − 1) · norm"),
        ("α*", number(result.alpha), "amplification factor"),
        ("norm", number(result.norm), norm_remark or "fastest consumption of one species"),
        ("Λ", number(rate), realised),
        *net_rate_rows(result),
    ]


def _report(result: Finding, sections: list[Section]) -> Report:
    setting = result.graph.setting
    title = f"{titled(result.title, setting)}: {result.status.replace('_', ' ')}"
    if dies_out := verdict(result):
        title += f", but it {dies_out}"
    remarks = [(result.reason,)] if result.reason else []
    if result.can_run and setting.running:
        runs = "Every" if getattr(result, "required", None) else "A"
        remarks.append((f"{runs} steady state{setting.running.which} runs the core.",))
    closing = [energy_section(result), setting_section(setting, result.notes)]
    return Report(title, [Section("", remarks), *sections, *closing], caveats(result))


def _control_section(result: Finding) -> Section:
    heading = "What limits Λ (percent gained by making a step one percent faster)"
    if not result.growth_rate > 0:
        return Section(heading, [])
    control = control_series(result).rename(arc_labels(result))
    if control.isna().any():
        return Section(heading, [("Not defined: separate cycles tie, or Λ is not resolved.",)])
    if np.allclose(control, control.iloc[0]) and len(control) > 1:
        return Section(heading, [(f"All steps alike, at {control.iloc[0]:.3g}.",)])
    rows = []
    for name, sign in (("steps", 1), ("drains", -1)):
        shares = (sign * control).round(9).sort_values(ascending=False, kind="stable")
        named = [f"{arc} {sign * share:.3g}" for arc, share in shares[shares >= _FELT].items()]
        if named:
            rows.append((name, listing(named, 5)))
    return Section(heading, rows or [(f"No single step: each has less than {_FELT}.",)])


def _arc_sections(result: Finding, heading: str = "") -> list[Section]:
    core = result.core_arcs
    others = result.arcs[~np.isin(result.arcs, core)]
    if not result.bound:
        return [_arc_section("Arcs", result, core), _control_section(result)]
    heading = heading or ("Core, which sets α*" if len(others) else "Core")
    beyond = [_arc_section("Beyond the core", result, others)] if len(others) else []
    return [_arc_section(heading, result, core, with_turn=True), *beyond, _control_section(result)]


def subnetwork_report(result: Finding, heading: str = "") -> Report:
    figures = _figures(result) if result.bound else [("bound", "0")]
    return _report(result, [Section("", figures), *_arc_sections(result, heading)])


def sweep_report(result: SweepFinding) -> Report:
    figures: list[tuple[str, ...]] = [("bound", "0")]
    if result.bottleneck is not None:
        bottleneck = Chemistry(result.graph.setting).label(result.bottleneck)
        figures = _figures(result, f"consumption of the bottleneck, {bottleneck}")
        core = result.core
        if len(core.arcs) < len(result.arcs) and not math.isnan(core.growth_rate):
            figures.append(
                ("Λ of the core", number(core.growth_rate), "realised by the core alone")
            )
    if result.status == TIME_LIMIT:
        ceiling = number(result.upper_bound)
        figures.insert(1, ("upper bound", ceiling, "no subnetwork has a larger bound"))
    return _report(result, [Section("", figures), *_arc_sections(result)])


def fastest_report(result: FastestFinding) -> Report:
    symbol, remark = "Λ*", "the fastest growth of any set of first-order arcs"
    if result.max_arcs is not None:
        symbol, remark = "Λ", f"the fastest growth of {result.max_arcs} or fewer first-order arcs"
    rates = [(symbol, number(result.growth_rate), remark)]
    if result.status == TIME_LIMIT:
        rates = [
            (symbol, number(result.growth_rate), f"{remark}, as far as was searched"),
            ("upper bound", number(result.upper_bound), "no set that fits grows faster"),
        ]
    if not result.bound:
        return _report(result, [Section("", rates)])
    figures = [
        *rates,
        ("doubling time", number(math.log(2) / result.growth_rate), f"ln 2 / {symbol}"),
        *net_rate_rows(result),
        *_figures(result)[:3],
    ]
    chemistry, competitors = Chemistry(result.graph.setting), competitor_table(result)
    shares = composition_series(result).sort_values(ascending=False)
    composition = [f"{chemistry.label(str(s))} {share:.1%}" for s, share in shares.items()]
    drains = [
        (str(arc), f"κ = {row['kappa']:.4g}", row["equation"])
        for arc, row in competitors.head(_ROWS).iterrows()
    ]
    sections = [
        Section("", figures),
        _arc_section("Growing component", result, result.arcs, with_turn=True),
        _control_section(result),
        Section("Composition", [(listing(composition, 12),)]),
        Section(f"Competing arcs to switch off ({len(competitors)})", drains, len(competitors)),
    ]
    return _report(result, sections)


def ensemble_report(ensemble: Samples) -> Report:
    samples, setting = ensemble.samples, ensemble.setting
    title = f"{titled('Ensemble', setting)}: {len(samples)} samples"
    rests_on = setting_section(setting, list(setting.notes))
    if not samples["bound"].any():
        nothing = Section("", [("No subnetwork is autocatalytic.",)])
        return Report(title, [nothing, rests_on], ensemble.caveats)
    rate = samples["growth_rate"]
    ratios = {
        "Λ / bound": samples["tightness"],
        "Λ / Λ of the largest α*": rate / samples["maf_growth_rate"],
        "Λ / Λ*": rate / samples["max_growth_rate"],
        "Λ* / bound": samples["max_growth_rate"] / samples["bound"],
    }
    spread: list[tuple[str, ...]] = [("", "median", "least", "greatest")]
    for name, ratio in ratios.items():
        known = ratio.replace([np.inf, -np.inf], np.nan).dropna()
        quantiles = [f"{x:.3g}" for x in known.quantile([0.5, 0, 1])]
        spread.append((name, *quantiles) if len(known) else (name, "undefined"))
    slower = (rate < samples["maf_growth_rate"] * (1 - 1e-5)).mean()
    remark = f"The bound selects a slower subnetwork than α* alone in {slower:.0%} of the samples."
    chosen = [
        (f"{share:.1%}", listing(str(arcs).split(), 30))
        for arcs, share in ensemble.frequencies.head(5).items()
    ]
    limiting = [(f"{share:.1%}", str(arc)) for arc, share in ensemble.limiting.head(5).items()]
    sections = [
        Section("", spread),
        Section("", [(remark,)] if rate.notna().all() else []),
        Section("Selected subnetworks", chosen, len(ensemble.frequencies)),
        Section("The step with most control over their Λ", limiting, len(ensemble.limiting)),
    ]
    return Report(title, [*sections, rests_on], ensemble.caveats)
