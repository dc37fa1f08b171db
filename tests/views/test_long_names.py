"""Long names neither merge nor squeeze a chart."""

import pytest

import cobra_autocat as ca

from ..building import cobra_model


def long_id(name):
    return f"{'LONG_' * 20}{name}{'_SAME' * 20}"


@pytest.fixture
def model():
    equations = {"in": "--> F", "up": "A + F --> B", "out": "A -->"}
    equations |= {f"fork{n}": "B --> 2 A" for n in range(3)}
    model = cobra_model(**{long_id(name): text for name, text in equations.items()})
    model.objective = long_id("out")
    ca.mark_food(model, ["F"])
    ca.set_gibbs_energies(model, {long_id(name): -5.0 for name in ("up", "fork0")})
    return model


def assert_roomy(ax, labels):
    ax.figure.canvas.draw()
    assert ax.get_position().width > 0.45 and ax.get_position().height > 0.4
    assert len({label.get_text() for label in labels}) == len(labels) > 1
    for label in labels:
        assert all(ax.figure.bbox.contains(*at) for at in label.get_window_extent().get_points())


def test_forks(model):
    ax = model.autocatalytic_cores().plot().figure.axes[0]
    names = [text for text in ax.texts if text.get_fontweight() == "bold"]
    assert_roomy(ax, names)
    for number, name in enumerate(names):
        assert f"fork{number}" in name.get_text()
        assert name.get_window_extent().x1 < 1.02 * ax.bbox.x1


def test_the_other_charts(model):
    ensemble = model.growth_bound_ensemble(ranges=(1, 1000), n=30)
    for ax in (model.compare_to_fba().plot(), ensemble.plot_frequencies()):
        assert_roomy(ax, ax.get_yticklabels())
    ax = model.autocatalytic_cores()[0].plot_energies()
    assert_roomy(ax, ax.get_xticklabels())


def test_names_beside_serial_ids_differ():
    model = cobra_model(r_0001="--> F", r_0002="A + F --> B", r_0003="B --> 2 A", r_0004="A -->")
    model.objective = "r_0004"
    for reaction, chain in zip(model.reactions[1:], ("C16", "C18"), strict=False):
        reaction.name = f"long-chain-fatty-acid-CoA ligase ({chain}), peroxisomal, ATP-dependent"
    ax = model.compare_to_fba(food=["F"]).plot()
    first, second = sorted(label.get_text() for label in ax.get_yticklabels())
    assert "C16" in first and "C18" in second
