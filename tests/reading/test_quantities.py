"""What holds for every table: units by row, other quantities, merged cells and formulas."""

import math
import zipfile

import openpyxl
import pandas as pd
import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._reading.tables.energy_tables import read_energy_table, read_range_table
from cobra_autocat._reading.tables.tables import read_food_table, read_rate_table

pytestmark = pytest.mark.filterwarnings("error::cobra_autocat.MisreadModelWarning")


@pytest.fixture
def saved(tmp_path):
    def write(content, merged=()):
        path = tmp_path / "table"
        if isinstance(content, str):
            path.write_text(content, encoding="utf-8")
            return path
        book = openpyxl.Workbook()
        for row in content:
            book.active.append(row)
        for cells in merged:
            book.active.merge_cells(cells)
        book.save(path)
        return path

    return write


@pytest.mark.parametrize(
    "text",
    [
        "id,equation,k,unit\na,P -> Q,7200,1/h\nb,Q -> 2 P,2,s⁻¹",
        "id,equation,k,Einheit\na,P -> Q,120,per minute\nb,Q -> 2 P,0.002,ms^-1",
        "id,equation,k (1/s),unit\na,P -> Q,2,s-1\nb,Q -> 2 P,2,",
        "rxn,met,coef,k,unit\na,P,-1,120,/min\na,Q,1,,\nb,Q,-1,,\nb,P,2,2,1/s",
    ],
)
def test_a_networks_constants_get_one_unit(saved, text):
    result = ca.read_model(saved(text)).growth_bound_sweep()
    assert result.growth_rate == approx(2 * (math.sqrt(2) - 1))
    assert result.to_dict()["unit"] == "1/s"


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("id,k,unit\na,180,1/min\nb,5,1/(mM s)", "1/s"),
        ("id,k,unit\na,3,h-1\nb,5,L mol-1 h-1", "1/h"),
        ("id,k,unit\na,3,1/min\nb,5,", "1/min"),
        ("step,measured rate constant in 1/h\na,3\nb,5", "1/h"),
        ("id,k,unit\na,3,Hz\nb,300,1/Mmin", "1/s"),
        ("step,rate coefficient at 25 °C\na,3\nb,5", ""),
        ("id,k,unit\na,900,1/(5 min)\nb,5,1/s", "1/s"),
        ("id,k (Smith 2010)\na,3\nb,5", ""),
        ("id,k (this work)\na,3\nb,5", "this work"),
        ("id,k (fitted)\na,3\nb,5", "fitted"),
        ("step,kcat s^-1\na,3\nb,5", "s^-1"),
        ("!QuantityType\t!Reaction\t!Value\nrate constant\ta\t3\nrate constant\tb\t5", ""),
    ],
)
def test_a_table_of_constants_gets_one_unit(saved, text, unit):
    assert read_rate_table(saved(text)) == ({"a": approx(3), "b": approx(5)}, unit)


@pytest.mark.parametrize(
    ("read", "text", "message"),
    [
        (read_rate_table, "id,k,unit\na,1,1/s\nb,1,1/h\nc,1,", r"Row 4 \(c\): Its unit \(none\)"),
        (read_rate_table, "id,k,unit\na,1,1/(M s)\nb,1,1/(mM s)", r"Row 3 \(b\): Its unit"),
        (read_rate_table, "id,k,unit\na,1,1/s\nb,1,10^3/s", r"Row 3 \(b\): Its unit"),
        (read_rate_table, "id,k (1/s),unit\na,1,1/h", r"Row 2 \(a\): Its unit"),
        (read_rate_table, "id,k,unit\na,1,1/s\na,1,1/h", "Row 3.*repeats"),
        (read_rate_table, "id,value,unit\na,1,mM", "Row 2.*no unit of a rate"),
        (read_rate_table, "id,k (inverse)\na,1", "no unit of a rate"),
        (read_rate_table, "id,k (%)\na,1", "no unit of a rate"),
        (read_rate_table, "id,k,unit,T\na,1,U/mg,298", "no unit of a rate"),
        (read_rate_table, "id,k (hours)\na,1", "no unit of a rate"),
        (read_rate_table, "id,k (molar)\na,1", "no unit of a rate"),
        (read_food_table, "id,value (kcal)\nP,1", "not given in one unit"),
        (read_rate_table, "id,k (min)\na,1", "no unit of a rate"),
        (read_rate_table, "id,k (log10 1/s)\na,1", "no unit of a rate"),
        (ca.read_model, "id,equation,kf,unit,kr,unit\na,P <=> Q,1,1/s,1,1/h", "Several columns"),
        (ca.read_model, "id,equation,K (mM)\na,P -> Q,1", "Row 2: 'mM' is no unit of a rate"),
        (read_food_table, "id,conc,unit\nP,1,mM\nQ,1,µM", "not given in one unit"),
        (read_food_table, "id,value (g)\nP,1", "not given in one unit"),
        (read_energy_table, "id,dG0,unit\na,1,kcal/mol\nb,2,", "lack a unit.*kcal/mol"),
        (read_range_table, "id,conc,unit\nP,1,\nQ,2,mM", "lack a unit.*mM"),
        (read_energy_table, "Recalculated from kcal/mol\nid,dG0\na,1", "mentions kcal"),
        (read_energy_table, "Converted from kJ/mol\nid,dG0\na,1", "mentions kJ"),
        (read_range_table, "# originally in mM\nid,conc\nP,1", "mentions mM"),
        (read_energy_table, "Activation barriers\nid,value\na,1", "called 'Activation"),
        (read_rate_table, "id,parameter,value\na,Km,1", "called 'Km'"),
        (read_energy_table, "!QuantityType,!Reaction,!Value\nflux,a,1", "called 'flux'"),
        (read_energy_table, "!QuantityType,!Reaction,!Value\nequilibrium constant,a,9", "called"),
        (read_range_table, "!QuantityType,!Compound,!Value\nMichaelis constant,P,1", "called"),
    ],
)
def test_a_doubtful_unit_or_quantity_is_refused(saved, read, text, message):
    with pytest.raises(ca.InputError, match=message):
        read(saved(text))


OTHER_HEADERS = {
    read_energy_table: "−ΔG°;-dG0 (kJ/mol);ln K;K;ΔG‡;dG#;barrier;ΔH;ΔΔG;dG/RT;uncertainty;ΔfG",
    read_range_table: "Km (mM);mass;MW (g/mol);pKa;-log c;IC50 (µM)",
    read_food_table: "Km;mass (g);uptake",
    read_rate_table: "half-life (s);t1/2;Km;Keq;log k;Ea;Kd;lifetime",
}


@pytest.mark.parametrize("read", OTHER_HEADERS)
def test_the_header_of_another_quantity_is_refused(saved, read):
    for header in OTHER_HEADERS[read].split(";"):
        with pytest.raises(ca.InputError, match="Row 1: No column has"):
            read(saved(f"id,{header}\na,4\nb,7"))


@pytest.mark.parametrize(
    "text",
    [
        "id,dG0 in J\na,4184\nb,8368",
        "Converted to kcal/mol\nid,dG0\na,1\nb,2",
        "Energies from the literature (kcal/mol)\nid,dG0\na,1\nb,2",
        "id,dG0,unit\na,4.184,kJ/mol\nb,8.368,",
        "id,dG0 (kcal/mol),unit\na,1,kcal/mol\nb,2,",
        "step,Standard Gibbs free energy of reaction [kcal/mol]\na,1\nb,2",
        "!!SBtab Unit='kcal/mol'\n!QuantityType,!Reaction,!Value\n"
        "standard Gibbs energy of reaction,a,1\nreaction gibbs energy,b,2",
    ],
)
def test_what_is_understood_is_converted(saved, text):
    assert read_energy_table(saved(text)) == approx({"a": 4.184, "b": 8.368})


@pytest.mark.parametrize(
    ("text", "unread"),
    [("id,k,factor,note\na,3,1000,hm", "'factor'"), ("b,5\nid,k\na,3", "row 1")],
)
def test_what_might_change_a_number_is_not_passed_over_in_silence(saved, text, unread):
    with pytest.warns(ca.MisreadModelWarning, match=f"Not read: {unread}\\."):
        assert read_rate_table(saved(text)) == ({"a": 3}, "")


def test_a_merged_cell_holds_for_all_that_it_spans(saved):
    rows = [
        ["Measured"],
        ["id", "min", "max", "unit"],
        ["P", 1, 2, "mM"],
        ["Q", 3],
        [],
        ["S", 4, 5],
    ]
    ranges = read_range_table(saved(rows, ["A1:D1", "B4:C4", "D3:D6"]))
    assert ranges == {"P": (1e-3, 2e-3), "Q": (3e-3, 3e-3), "S": (4e-3, 5e-3)}
    rows = [["rxn", "met", "coef"], ["a", "P", -1], [None, "Q", 2]]
    assert ca.read_model(saved(rows, ["A2:A3"])).reactions.a.reaction == "P --> 2.0 Q"


def test_a_formula_needs_a_stored_value_where_it_is_read(saved, tmp_path):
    with pytest.raises(ca.InputError, match="cell C2 has no stored value"):
        ca.read_model(saved([["id", "equation", "ub"], ["a", "P -> Q", "=2*5"]]))
    assert read_energy_table(saved([["id", "dG0", "sd"], ["a", 1, "=1/2"]])) == {"a": 1}

    def with_value(stored):
        source = zipfile.ZipFile(saved([["id", "dG0"], ["a", 1], ["b", "=B2*3"]]))
        with source, zipfile.ZipFile(tmp_path / "copy", "w") as copy:
            for name in source.namelist():
                text = source.read(name).decode()
                for empty in ("<v/>", "<v />", "<v></v>"):
                    text = text.replace(empty, f"<v>{stored}</v>")
                copy.writestr(name, text)
        return tmp_path / "copy"

    assert read_energy_table(with_value(3)) == {"a": 1, "b": 3}
    for placeholder in ("", 0):
        with pytest.raises(ca.InputError, match="cell B3 has no stored value"):
            read_energy_table(with_value(placeholder))


@pytest.mark.parametrize("name", ["-dG0", "ln K"])
def test_a_series_that_is_named_for_another_quantity_is_refused(name):
    model = ca.read_reactions("R1: A -> 2 A")
    with pytest.raises(ca.InputError, match="values are called"):
        model.set_gibbs_energies(pd.Series({"R1": 3.0}, name=name))


def test_a_title_that_contradicts_the_header_is_told(saved):
    with pytest.warns(ca.MisreadModelWarning, match="row 1"):
        read_energy_table(saved("Activation barriers\nreaction,dG0\nr1,10\n"))


QUALIFIED_HEADERS = {
    read_energy_table: "dG_std;dG_calc;dG0_pH7;dG0_eQuilibrator;dG_DFT;DrGt0;dG zero;dG_aq",
    read_range_table: "c_init;conc_avg;median;experimental concentration",
    read_food_table: "init;inflow;conc (aerobic);[S];[S] (mM);[X]0;conc (bar);"
    "conc (arbitrary units);abundance",
    read_rate_table: "rate const.;best fit;k (T = 298 K);k_exp;k_fit;k_rel;"
    "turnover number;k (per generation);k (1/t)",
}


@pytest.mark.parametrize("read", QUALIFIED_HEADERS)
def test_a_header_may_say_where_its_values_are_from(saved, read):
    for header in QUALIFIED_HEADERS[read].split(";"):
        values = read(saved(f"id,{header}\na,4"))
        values = values[0] if read is read_rate_table else values
        assert values["a"] in (4, (4, 4)), header


SCALED_HEADERS = {
    read_energy_table: "dG0/1000;—ΔG;'-dG0;ΔE°';std;dG0_std",
    read_range_table: "conc*1000;c×100",
    read_rate_table: "k*1000;k/100;k^-1;k⁻¹;k (10^3)",
}


@pytest.mark.parametrize("read", SCALED_HEADERS)
def test_a_header_with_a_factor_a_power_or_a_sign_is_refused(saved, read):
    for header in SCALED_HEADERS[read].split(";"):
        with pytest.raises(ca.InputError, match=r"No column has|no unit of a rate"):
            read(saved(f"id,{header}\na,4"))


@pytest.mark.parametrize(
    "text",
    [
        "id,energy,name\na,4.184,acetate activation",
        "Formation of citrate\nid,value\na,4.184",
        "Origin of life, all in kcal/mol\nid,dG0\na,1",
        "In kcal/mol and not corrected for salt\nid,dG0\na,1",
    ],
)
def test_ordinary_words_cast_no_doubt(saved, text):
    assert read_energy_table(saved(text)) == approx({"a": 4.184})


@pytest.mark.parametrize("title", ["Energies of formation", "Activation free energy", "Not in kJ"])
def test_a_title_that_does_cast_doubt(saved, title):
    with pytest.raises(ca.InputError, match="Row 2"):
        read_energy_table(saved(f"{title}\nid,value\na,1"))


@pytest.mark.parametrize(
    ("read", "text", "unread"),
    [
        (read_energy_table, "id,dG0,notes\na,1,this one in kcal/mol\nb,2,guessed", "'notes'"),
        (read_range_table, "id,conc,comment\nP,1,in mM", "'comment'"),
        (read_energy_table, "# These are -ΔG\nid,dG0\na,1", "row 1"),
    ],
)
def test_a_remark_that_names_a_unit_or_a_quantity_is_told(saved, read, text, unread):
    with pytest.warns(ca.MisreadModelWarning, match=f"Not read: {unread}\\."):
        read(saved(text))


def test_a_unit_in_the_name_of_a_sheet_is_not_passed_over(saved):
    book = openpyxl.load_workbook(saved([["id", "dG0"], ["a", 1]]).open("rb"))
    book.active.title = "kcal per mol"
    book.save(path := saved(""))
    with pytest.raises(ca.InputError, match="mentions kcal"):
        read_energy_table(path)


@pytest.mark.parametrize("unit", ["cm3 molecule-1 s-1", "dm3 mol-1 s-1"])
def test_first_order_constants_stand_beside_those_of_one_other_unit(saved, unit):
    text = f"id,k,unit\na,180,1/min\nb,5,{unit}"
    assert read_rate_table(saved(text)) == ({"a": approx(3), "b": 5}, "1/s")
    with pytest.raises(ca.InputError, match=r"Row 4 \(c\): Its unit"):
        read_rate_table(saved(f"{text}\nc,1,cm3 mol-1 s-1"))


def test_a_remark_is_no_column_of_units(saved):
    model = ca.read_model(saved("id,equation,k,notes\na,P -> 2 P,3,9 turnovers/min when cold"))
    result = model.growth_bound_sweep()
    assert "turnovers" not in result.to_dict()["unit"] and "not read: notes" in str(result.notes)


@pytest.mark.parametrize(("other", "unit"), [("dG0", "kJ/mol"), ("Km", "mM"), ("Vmax", "mM/s")])
def test_a_column_of_units_may_be_that_of_other_numbers(saved, other, unit):
    model = ca.read_model(saved(f"id,equation,k,{other},unit\na,P -> 2 P,3,12,{unit}"))
    result = model.growth_bound_sweep()
    assert result.growth_rate == approx(3) and f"not read: {other}, unit" in str(result.notes)
    with pytest.warns(ca.MisreadModelWarning, match=f"Not read: '{other}', 'unit'"):
        assert read_rate_table(saved(f"id,k,{other},unit\na,3,12,{unit}")) == ({"a": 3}, "")


def test_units_after_an_uncertainty_or_of_a_rate_are_those_of_the_constants(saved):
    assert read_rate_table(saved("id,k,sd,unit\na,3,1,1/h")) == ({"a": 3}, "1/h")
    with pytest.raises(ca.InputError, match="'mM' is no unit of a rate"):
        read_rate_table(saved("id,value,sd,unit\na,3,1,mM"))
    model = ca.read_model(saved("id,equation,k,T,unit\na,P -> 2 P,3,298,1/h"))
    assert model.growth_bound_sweep().to_dict()["unit"] == "1/h"


@pytest.mark.parametrize(
    ("read", "header", "value"),
    [
        (read_range_table, "E. coli (M)", (4, 4)),
        (read_range_table, "glucose-fed [mM]", (0.004, 0.004)),
        (read_range_table, "wild_type_mM", (0.004, 0.004)),
        (read_food_table, "B. subtilis", 4),
        (read_food_table, "stock concentration", 4),
        (read_food_table, "M9", 4),
        (read_energy_table, "dG_B3LYP", 4),
        (lambda path: read_rate_table(path)[0], "k_final", 4),
        (lambda path: read_rate_table(path)[0], "mass action k", 4),
        (read_energy_table, "Alberty 2003", 4),
        (read_energy_table, "dG0 anaerobic (kcal/mol)", 16.736),
        (lambda path: read_rate_table(path)[0], "uncatalysed (1/s)", 4),
        (lambda path: read_rate_table(path)[0], "K", 4),
    ],
)
def test_a_header_that_only_labels_its_values_is_read_with_a_warning(saved, read, header, value):
    with pytest.warns(ca.MisreadModelWarning, match="The values under .* were taken for"):
        assert read(saved(f"id,{header}\na,4"))["a"] == approx(value)


LABELS_OF_OTHERS = {
    read_energy_table: "−ΔG E. coli;E. coli ln K;Ea aerobic (kJ/mol);standard error (kJ/mol)"
    ";entropy term (kJ/mol);dH Alberty 2003;reverse direction (kJ/mol)"
    ";dG_f;ddG_calc;logKeq;deltaH_rxn;rate;neg dG;driving force (kJ/mol);dG_act;dG_err;dG_solv"
    ";dG per carbon;dG_B3LYP_Ha;HOMO-LUMO gap",
    read_range_table: "Km E. coli (mM);Ki_glucose_mM;IC50 yeast (µM);solubility (M);E. coli mass"
    ";Michaelis constant (mM);detection limit (nM);Kx;growth rate;"
    "copies per cell;peak area;WT nmol",
    read_rate_table: "Vmax E. coli;half-life E. coli (1/s);uncertainty (1/s);K_m;tau;energy"
    ";lg k;k_inv;k_err;K0.5;period;Hill coefficient;stability constant;k final x 1000",
}


@pytest.mark.parametrize("read", LABELS_OF_OTHERS)
def test_a_label_does_not_hide_another_quantity(saved, read):
    for header in LABELS_OF_OTHERS[read].split(";"):
        with pytest.raises(ca.InputError, match="Row 1: No column has"):
            read(saved(f"id,{header}\na,4"))
    with pytest.raises(ca.InputError, match="values are called 'Km of each"):
        read(saved("Km of each enzyme\nid,E. coli\na,4"))


@pytest.mark.parametrize(
    ("header", "is_noted"), [("id,equation,K", True), ("Id,Equation,K", False)]
)
def test_a_capital_k_in_a_network_is_noted(saved, header, is_noted):
    result = ca.read_model(saved(f"{header}\na,P -> 2 P,3")).growth_bound_sweep()
    assert result.growth_rate == approx(3)
    assert ("not equilibrium constants" in str(result.notes)) == is_noted


@pytest.mark.parametrize("title", ["All values x 1000", "Constants (×10^3)", "# divided by 100"])
def test_a_factor_in_a_title_is_told(saved, title):
    with pytest.warns(ca.MisreadModelWarning, match="Not read: row 1"):
        read_rate_table(saved(f"{title}\nid,k\na,3"))


@pytest.mark.parametrize("place", ["on the sheet About", "in a number format"])
def test_a_unit_elsewhere_in_a_workbook_is_told(saved, place):
    def workbook(header):
        book = openpyxl.load_workbook(saved([["id", header], ["a", 1]]).open("rb"))
        if "sheet" in place:
            book.create_sheet("About").append(["All energies are in kcal/mol."])
        else:
            book.active["B2"].number_format = '0.0 "kcal/mol"'
        book.save(path := saved(""))
        return path

    with pytest.warns(ca.MisreadModelWarning, match=f"Not read: the unit {place}"):
        read_energy_table(workbook("dG0"))
    assert read_energy_table(workbook("dG0 (kcal/mol)")) == approx({"a": 4.184})


def test_each_column_may_have_its_own_units(saved):
    with pytest.warns(ca.MisreadModelWarning, match="Not read: 'dG0', 'unit'"):
        rates = read_rate_table(saved("id,k,unit,dG0,unit\na,3,1/h,12,kJ/mol"))
    with pytest.warns(ca.MisreadModelWarning, match="Not read: 'MW', 'unit'"):
        food = read_food_table(saved("id,concentration,MW,unit\nP,2,180,g/mol"))
    assert (rates, food) == (({"a": 3}, "1/h"), {"P": 2})


def test_a_networks_unit_in_a_number_format_is_noted(saved):
    book = openpyxl.load_workbook(saved([["id", "equation", "k"], ["a", "P -> 2 P", 3]]).open("rb"))
    book.active["C2"].number_format = '0.0 "1/min"'
    book.save(path := saved(""))
    assert "which were not read: 0.0 1/min" in str(ca.read_model(path).to_hypergraph().notes)
