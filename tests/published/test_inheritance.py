"""What published cells must inherit, beside Kun, Papp and Szathmáry (2008)."""

import pytest

from .test_cycles import in_the_light, read


def seeds(model):
    result = model.inherited_compounds()
    table = result.to_frame()
    assert result.verify() and table.loc["atp_c"].tolist()[1:] == ["autocatalytic", True]
    return (set(table.index[table["kind"] == kind]) for kind in ("autocatalytic", "carrier"))


def test_e_coli(ijo1366):
    autocatalytic, carriers = seeds(ijo1366)
    assert {"ACP_c", "flxr_c"} < carriers and 8 <= len(autocatalytic | carriers) <= 12
    assert len(ijo1366.inherited_compounds().scope) == 71


def test_an_older_e_coli(data):
    autocatalytic, carriers = seeds(read(data, "collection/converted/iJR904.*"))
    assert {"nad_c", "coa_c"} < autocatalytic and carriers == {"trdox_c", "ACP_c"}


def test_a_cyanobacterium_in_the_light(data):
    autocatalytic, _ = seeds(in_the_light(data))
    # N-acetylglutamate has a synthase, which no steady state runs.
    assert autocatalytic == {"atp_c", "nadp_c", "coa_c", "thf_c"}


@pytest.mark.parametrize("name", ["iSB619", "iAF692"])
def test_atp_is_autocatalytic(data, name):
    autocatalytic, _ = seeds(read(data, f"collection/converted/{name}.*"))
    assert "atp_c" in autocatalytic
