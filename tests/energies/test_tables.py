import pandas as pd
import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._reading.tables.energy_tables import read_energy_table, read_range_table


@pytest.fixture
def table(tmp_path):
    def write(text):
        (tmp_path / "table.csv").write_text(text, encoding="utf-8")
        return tmp_path / "table.csv"

    return write


@pytest.mark.parametrize(
    "text",
    [
        "reaction,dG0 (kJ/mol),uncertainty\nR1,-8.368,1\nR2,,\n",
        "Reaction;ΔrG'° [kJ·mol⁻¹]\nR1;−8,3680\nR2;NaN\n",
        "id\tdG0 (kcal/mol)\nR1\t-2\nR2\tNA\n",
        "id,dG0_kcal_per_mol,note\nR1,-2,\nR2,-,\n",
        "step,free energy in kcal/mol\nR1,-2\nR2,\n",
        "id,standard_dg_prime,unit\nR1,-8368,J/mol\nR2,,\n",
        "# reaction,dG0 (kcal/mol)\nR1,-2\nR2,\n",
        "All in kcal/mol\nreaction,deltaG\nR1,-2\nR2,\n",
        "R1,-8.368\nR2,\n",
        "id,dG0 (pH 7)\nR1,\u20138.368\nR2,\u2013\n",
        "id;dG0 (kcal/mol, pH 7.5)\nR1;-2\nR2;\n",
        "id,dG0 (kilocalories per mole) at pH 7\nR1,-2\nR2,\n",
        "id,dG0,Einheit\nR1,-2,kcal/mol\nR2,,\n",
    ],
)
def test_energies(table, text):
    assert read_energy_table(table(text)) == {"R1": approx(-8.368), "R2": None}


@pytest.mark.parametrize(
    "text",
    [
        "metabolite,min,max\nA,1e-3,0.02\nB,5e-3,5e-3\n",
        "compound,Cmin (µM),Cmax (mM)\nA,1000,20\nB,5000,5\n",
        "id,concentration (mM),low,high\nA,3,1,20\nB,5,,\n",
        "id,min_mM,max_mM\nA,1,20\nB,5,5\n",
        "id,min,max,unit\nA,1,20,mmol/L\nB,5000,5000,uM\n",
        "Concentrations in mM\nid,min,max\nA,1,20\nB,5,5\n",
        "# millimolar, with 50 µM IPTG\nid,minimal,maximal\nA,1,20\nB,5,5\n",
        "id,min,max,Einheit\nA,1,20,mM\nB,5e-3,5e-3,M\n",
        "id,min M,max_M\nA,1e-3,0.02\nB,5e-3,5e-3\n",
        "id,min（mM）,max（mM）\nA,1,20\nB,5,5\n",
        "id,min_mmol_per_L,max_pM\nA,1,2e10\nB,5,5e9\n",
    ],
)
def test_ranges(table, text):
    assert read_range_table(table(text)) == {"A": approx((1e-3, 0.02)), "B": approx((5e-3, 5e-3))}


def test_frames():
    frame = pd.DataFrame({"reaction": ["R1", "R2"], "dG0 (kcal/mol)": [-2, None]})
    indexed = frame.set_index("reaction")
    for same in (frame, indexed, indexed.rename_axis(None)):
        assert read_energy_table(same) == {"R1": approx(-8.368), "R2": None}


@pytest.mark.parametrize(
    ("read", "text", "message"),
    [
        (read_energy_table, "reaction,dG0 (eV)\nR1,1\n", "Row 1 has the unit 'eV'"),
        (read_energy_table, "reaction,dG0 eV\nR1,1\n", "Row 1 has the unit 'eV'"),
        (read_energy_table, "id,dG0,unit\nR1,1,kJ/mol\nR2,1,erg\n", r"Row 3 \(R2\) has the unit"),
        (read_energy_table, "id,dG0 (kJ/mol),unit\nR1,1,kcal/mol\n", "Row 2.*another unit"),
        (read_energy_table, "reaction,Keq\nR1,1\n", "No column has standard"),
        (read_energy_table, "reaction,ΔG'm\nR1,1\n", "No column has standard"),
        (read_energy_table, "reaction,dG0\nR1,10000000\n", "Row 2.*no Gibbs energy"),
        (read_energy_table, "reaction,dG0\nR1,x\n", "Row 2.*not a finite number"),
        (read_range_table, "id,min,max\nA,1,2\nB,2,1\n", r"Row 3 \(B\).*upside down"),
        (read_range_table, "id,concentration\nA,0\n", r"Row 2 \(A\).*above 0"),
        (read_range_table, "id,min,max\nA,-1,1\n", r"Row 2 \(A\).*above 0"),
        (read_range_table, "id,concentration (g/L)\nA,1\n", "Row 1 has the unit 'g/L'"),
        (read_range_table, "id,min,max\nA,,\n", "Row 2.*no concentration"),
        (read_energy_table, "reaction,dG0_eV\nR1,1\n", "Row 1 has the unit 'eV'"),
        (read_energy_table, "# in eV\nreaction,dG0\nR1,1\n", "title has the unit 'eV'"),
        (read_energy_table, "reaction,dG0\nR1,1\n# in kcal/mol\n", "mentions kcal"),
        (read_energy_table, "reaction,dG0,sd (kcal/mol)\nR1,1,1\n", "mentions kcal"),
        (read_energy_table, "reaction,k\nR1,1\n", "No column has standard"),
        (read_energy_table, "reaction,K'\nR1,1\n", "No column has standard"),
        (read_range_table, "# on 20 mM glucose\nid,conc\nA,1e-3\n", "mentions mM"),
        (read_range_table, "id,conc_mg_per_L\nA,1\n", "Row 1 has the unit 'mg_per_L'"),
        (read_range_table, "id,mmol/gDW\nA,1\n", "Row 1 has the unit 'mmol/gDW'"),
        (read_range_table, "id,conc (mM),min,max (M)\nA,1,1,2\n", "none for 'min'"),
        (read_range_table, "id,log10 c\nA,1\n", "No column has concentrations"),
        (read_range_table, "id,min,top\nA,1,2\n", "no 'max', and numbers under 'top'"),
    ],
)
def test_faults_name_their_row(table, read, text, message):
    with pytest.raises(ca.InputError, match=f"table.csv: .*{message}"):
        read(table(text))
