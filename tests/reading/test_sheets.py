"""Networks in tables: equations in a column, long tables, and workbooks."""

import gzip
import itertools
import math
import zipfile

import cobra
import openpyxl
import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._model.facts import model_facts
from cobra_autocat._reading.files import limits
from cobra_autocat._reading.written.sheets import read_table

CYCLE = {"r1": {"f": -1, "x": -1, "y": 1}, "r2": {"y": -1, "x": 2}}
LONG = [(name, s, str(n)) for name, net in CYCLE.items() for s, n in net.items()]


@pytest.fixture
def read(tmp_path):
    def from_text(text):
        (tmp_path / "table").write_text(text, encoding="utf-8")
        return ca.read_model(tmp_path / "table")

    return from_text


@pytest.fixture
def book(tmp_path):
    def saved(sheets):
        workbook = openpyxl.Workbook()
        workbook.remove(workbook.active)
        for title, rows in sheets.items():
            sheet = workbook.create_sheet(title)
            for row in rows:
                sheet.append(row)
        workbook.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return saved


def nets(model):
    return {r.id: {m.id: n for m, n in r.metabolites.items()} for r in model.reactions}


def notes(model):
    return " ".join(model_facts(model).notes)


@pytest.mark.parametrize(
    "text",
    [
        "id,equation\nr1,f + x -> y\nr2,y -> 2 x\n",
        "Reaction;Reaction formula\nr1;f + x => y\n;\nr2;y => 2 x\n",
        "Reaction\tAbbreviation\nf + x --> y\tr1\ny --> 2 x\tr2",
        "r1,f + x -> y\nr2,y -> 2 x",
        "r1\tf + x → y\nr2\ty → 2x",
        "Kürzel|Gleichung\nr1|f + x -> y\nr2|y -> 2 x",
        "Table S1. A cycle, in brief\n\nid,equation\n# the first\nr1,f + x -> y\nr2,y -> 2 x\n,",
        "\tname\tequation\n0\tr1\tf + x -> y\n1\tr2\ty -> 2 x",
        '"id"\t"equation"\n"1"\t"r1"\t"f + x -> y"\n"2"\t"r2"\t"y -> 2 x"',
        "#,id,equation\n1,r1,f + x -> y\n2,r2,y -> 2 x",
        "id,description,equation\nr1,x -> y,f + x -> y\nr2,y -> x,y -> 2 x",
        "reaction,reactants,products\nr1,f + x,y\nr2,y,2 x",
        "Stoff;Faktor;Umsatz\nf;-1;r1\nx;-1,0;r1\ny;1;r1\ny;-1;r2\nx;2;r2",
        ",0,1,2\n0,r1,f,-1\n1,r1,x,-1\n2,r1,y,1\n3,r2,y,-1\n4,r2,x,2",
        "r1  f -1\nr1  x -1\nr1  y  1\nr2  y -1\nr2  x  1\nr2  x  1",
        "A cycle\n\nr1,f,-1\nr1,x,-1\nr1,y,1\nr2,y,-1\nr2,x,2",
        "```csv\nid,equation\nr1,f + x -> y\nr2,y -> 2 x\n```",
        "| id | equation |\n|:--|---|\n| r1 | f + x -> y |\n| r2 | y -> 2 x |",
        "rxn,met,coef,type,compartment\nr1,f,1,Reactant,c\nr1,x,1,Reactant,c\nr1,y,1,Product,m\n"
        "r2,y,1,Reactant,m\nr2,x,2,Product,c",
        "f,r1,-1\nx,r1,-1\nx,r2,2\ny,r1,1\ny,r2,-1",
        "rxn,met,coef,role\nr1,f,1,reactant\nr1,x,1,reactant\nr1,y,1,product\n"
        "r2,y,1,Substrate\nr2,x,2,product",
    ],
)
def test_a_table_is_read_however_it_is_laid_out(read, text):
    assert nets(read(text)) == CYCLE


@pytest.mark.parametrize("order", list(itertools.permutations(range(3))))
@pytest.mark.parametrize("header", [[], [("reaction", "species", "coefficient")]])
def test_a_long_table_has_its_columns_in_any_order(read, order, header):
    model = read("\n".join(",".join(row[i] for i in order) for row in header + LONG))
    assert nets(model) == CYCLE
    assert ("Read as a long table" in notes(model)) == (not header)


@pytest.mark.parametrize("ids", ["R1 R2 R3", "J0 J1 J2", "_J0 _J1 _J2", "1 2 3", "0 1 2", "1 9 10"])
def test_usual_ids_tell_the_reactions_of_a_long_table(read, ids):
    networks = [
        [{"S1": -1, "S2": 1}, {"S2": -1, "S3": 1}, {"S3": -1, "S1": 2}],
        [{"f": 1}, {"f": -1, "x": -1, "y": 1}, {"y": -1, "x": 2}],
    ]
    if not ids[0].isdigit():
        networks += [[{"x": -1, "y": 2}], [{"f": 1, "x": 1}, *CYCLE.values()]]
    for network, order in itertools.product(networks, itertools.permutations(range(3))):
        expected = dict(zip(ids.split(), network, strict=False))
        rows = [(name, s, str(n)) for name, net in expected.items() for s, n in net.items()]
        assert nets(read("\n".join(",".join(row[i] for i in order) for row in rows))) == expected


def test_ids_before_a_comma_are_noted_if_no_header_names_them(read):
    assert "ids in a table without a header, and not as species: a, b" in notes(
        read("a, f -> x\nb, x -> y")
    )


def test_a_name_in_a_table_may_have_a_comma(read):
    model = read("id\tequation\nr1\t1,3-BPG + PC(16:0,18:1) -> ferredoxin, reduced + 5'-AMP")
    assert len(model.metabolites) == 4


@pytest.mark.parametrize(
    "text",
    ["id,equation,k\nr,f + x -> 2 x,3", "rxn,met,s,k\nr,f,-1,3\nr,x,-1,\nr,x,1,3\nr,x,1,"],
)
def test_a_species_on_both_sides_stays(read, text):
    assert read(text).growth_bound_sweep(food=["f"]).alpha == approx(2)


def test_constants_become_the_models_with_their_unit(read):
    model = read("id;equation;kf（1/h）;kr (1/h)\nr1;x <=> y;2,5;0,5\nr2;y -> 2 x;4;")
    by_hand = read("id;equation\nr1;x <=> y\nr2;y -> 2 x")
    ca.set_rate_constants(by_hand, {"r1": (2.5, 0.5), "r2": 4})
    result = model.growth_bound_sweep()
    assert result.bound == approx(by_hand.growth_bound_sweep().bound)
    assert "1/h" in str(result)


def test_bounds_go_before_reversibility_and_that_before_the_arrow(read):
    model = read(
        "id,equation,reversible,lb,ub,comment\n"
        "a,x -> y,yes,,,\nb,x <=> y,0,,inf,\nc,x -> y,,-5,7,hm\nd,x <- y,0,,,"
    )
    bounds = [(-1000, 1000), (0, math.inf), (-5, 7), (-1000, 0)]
    assert model.reactions.list_attr("bounds") == bounds
    for part in ("arrow in: a, b.", "hold, in: c.", "1000, in: a, b, d.", "not read: comment."):
        assert part in notes(model)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\nid,equation\nr1,a -> b\nr2,b c\nr3,b -> c", "Row 4: .*no arrow"),
        ("r1,a + b\nr2,a -> b\nr3,b -> c", "Row 1: .*no arrow"),
        ("id,equation\nr1,a + b", "Row 2: .*no arrow"),
        ("id,equation\nr1,a -> b\nr2,", "Row 3: It has no equation"),
        ("id,equation\nr1,a -> b\nr1,b -> c", "Row 3 repeats the id 'r1' of row 2"),
        ("id,equation\nr1,a -> b\nr2,a b -> c", "Row 3: 'a b' may be one species or several"),
        ("id,equation\nr1,a -> b; k=2", "Row 2: .* more than a species"),
        ("id,equation,lb\nr1,a -> b,low", "Row 2: 'low' in 'lb' is not a finite number"),
        ("id,equation,lb,ub\nr1,a -> b,2,1", "Row 2: No flux lies between"),
        ("id,equation,k\nr1,a -> b,2,5", "Row 2: It has more cells"),
        ("id;equation;k\nr1;a -> b;1.500", "Row 2: '1.500' is ambiguous"),
        ("id,equation,k\nr1,a -> b,-2", "Row 2: A rate constant is negative"),
        ("id,equation,kf,kr\nr1,a -> b,1,2", "Row 2: .*irreversible, but has a backward"),
        ("id,equation,kf (1/s),kr (1/h)\nr1,a <=> b,1,2", "different units"),
        ("id,equation,lb,lb\nr1,a -> b,1,2", "Two columns are headed 'lb'"),
        ("id,equation,rev\nr1,a -> b,maybe", "neither true nor false"),
        ('id,equation,name\nr1,a -> b,"one\nr2,b -> c,two', "swallowed whole rows"),
        ("id,old,new\nr1,a -> b,a -> c", "Several columns hold equations"),
        ("equation,id\na -> b,r1\n#NAME?,r2", "Row 3: .*no arrow"),
        ("id,equation\n", "a header but no rows"),
        ("a,x,-1\na,y,1\nb,y,-1\nb,x,2", "either column 1 or column 2 .* header"),
        ("r1,x,-1,-2\nr1,y,1,3\nr2,y,-1,1\nr2,x,2,1", "several ways.* header"),
        ("r1,f,one\nr1,x,-1\nr1,y,1\nr2,y,-1\nr2,x,2", "Row 1: 'one'"),
        ("r1,f,(1)\nr1,x,(1)\nr1,y,1\nr2,y,(1)\nr2,x,2", r"Row 1: '\(1\)'.* -1"),
        ("r1;y;1\nr1;x;1-\nr2;y;1-\nr2;x;2", "Row 2: '1-'.* -1"),
        ("1,1,-1\n1,2,1\n2,2,-1\n2,1,2", "either column 1 or column 2"),
        ("a,1,-1\nb,1,2\na,2,1\nb,2,-1\nc,2,-1\nb,3,1\nc,3,1", "either column 1 or column 2"),
        ("a,f,-1\na,R1,-1\na,R2,1\nb,R2,-1\nb,R1,2", "either column 1 or column 2"),
        ("a, f -> b\nb, f -> 2 a", "Line 1: 'a, f' may be one species or several"),
        ('reactants,products\n"f,x",y', "Row 2: 'f,x' may be one species or a list"),
        ("reactants,products\nx,y\ny,x;x", "Row 3: 'x;x' may be one species or a list"),
        ("reactants,products\n['x'],['y']", "Row 2: .* or quotes"),
        ('id,equation\nr1,x -> y\nr2,"y, f -> 2 x"', "Row 3: 'y, f' may be one species or a"),
        ("rxn,met,coef,compartment\nt,a,-1,e\nt,a,1,c", "Row 3: 'a' is in 'c' here and in 'e'"),
        ("rxn,met,coef,type\nr,a,-1,reactant\nr,b,1,product\nr,e,1,modifier", "Row 4: .* no side"),
        ("rxn,met,coef\nr1,x,-1\n,y,1", "Row 3: It names no reaction"),
        ("rxn,met,coef\nr1,x,1\nr1,y,1", "No coefficient is negative"),
        ("rxn,met,coef,k\nr1,x,-1,1\nr1,y,1,2", "Row 3 differs in 'k'"),
        ("reaction,k\nr1,2\nr2,3", "a table .* not of a network.* rates="),
        ("reaction,dG,unit\nr1,-2,kJ/mol\nr2,3,kJ/mol", "not of a network"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(read, text, message):
    with pytest.raises(ca.InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "1,3-bpg -> x",
        "a [c,d] -> d\nd [a,b] -> c",
        "a [c|d] -> d\nd [a|b] -> c",
        "x -> y\t+ z\ny -> 2 x\t+ z",
        "x -> y +\tz\ny -> 2 x +\tz",
        "x\t+ f -> y\ny\t+ f -> 2 x",
        "\tX -> Y;\tk*X\n\tY -> 2 X;\tk*Y\n\tk = 1",
        "X -> Y;\t// first\nY -> 2 X;\t// second",
        "// id, equation\nJ1: X => Y; f(k, X)\nJ2: Y => 2 X; f(k, Y)\nk = 1",
        "a -> 1,3-bpg\nb -> c",
        "Food: a, k\na + k -> b",
        "Reactions:\nr1: a -> b",
        "r1:\ta -> b",
        "a\t-> b\nb\t-> c",
        "a ->\tb",
        "a + b\t->\tc",
        "a -> b\t# one\nb -> c\t# two",
        "r1 : a + b [c, d] -> e",
        "a -> b; k*a",
        "k = 2; a -> b; k*a",
    ],
)
def test_a_list_is_not_taken_for_a_table(text):
    assert read_table(text, "m") is None


def test_the_cobra_toolboxs_workbook_gives_the_models_optimum(book):
    source = cobra.io.load_model("textbook")
    for metabolite in source.metabolites:
        metabolite.id = f"{metabolite.id[:-2]}[{metabolite.compartment}]"
    reactions = [
        (r.id, r.name, r.reaction, r.gene_reaction_rule, *r.bounds, r.objective_coefficient, "All")
        for r in source.reactions
    ]
    species = [
        (m.id, m.name, m.formula, m.charge, source.compartments[m.compartment])
        for m in source.metabolites
    ]
    first = ("Abbreviation", "Description")
    flux = ("Lower bound", "Upper bound", "Objective")
    sheets = {
        "Reaction List": [(*first, "Reaction", "GPR", *flux, "Subsystem"), *reactions],
        "Metabolite List": [(*first, "Charged formula", "Charge", "Compartment"), *species],
    }
    model = ca.read_model(book(sheets))
    assert nets(model) == nets(source)
    assert model.slim_optimize() == approx(0.873922)
    assert (model.medium, model.compartments) == (source.medium, source.compartments)
    assert (len(model.genes), len(model.groups[0].members)) == (137, 95)
    atp = model.metabolites.get_by_id("atp[c]")
    assert (atp.name, atp.formula, atp.charge) == ("ATP", "C10H12N5O13P3", -4)
    assert not notes(model)


def test_ravens_workbook(book):
    sheets = {
        "RXNS": [
            ("#", "ID", "EQUATION", "GENE ASSOCIATION", "UPPER BOUND", "OBJECTIVE"),
            ("#", "EXCHANGES"),
            (None, "in", "D-glucose[b] => D-glucose[c]"),
            ("x", "old", "D-glucose[b] => 2 oxo acid[c]", None, 5),
            (None, "split", "D-glucose[c] <=> 2 2 oxo acid[c]", "g1:g2;g3", 90),
            (None, "out", "2  oxo acid[c] => waste[x]", None, 100, 1),
        ],
        "METS": [
            ("#", "ID", "UNCONSTRAINED", "MIRIAM", "InChI", "COMPARTMENT", "REPLACEMENT ID"),
            (None, "D-glucose[b]", True, None, None, "b", "glc_b"),
            (None, "D-glucose[c]", None, "chebi/CHEBI:4167", "1S/C6H12O6/c7", "c", "glc_c"),
            (None, "2 oxo acid[c]", None, None, None, "c", "oxo_c"),
            (None, "waste[x]", 1, None, None, "x"),
        ],
        "COMPS": [("#", "ABBREVIATION", "NAME"), (None, "c", "cytosol")],
        "MODEL": [("#", "ID", "DEFAULT LOWER", "DEFAULT UPPER"), (None, "tiny", -7, 8)],
        "Diary": [("nothing",)],
    }
    model = ca.read_model(book(sheets))
    assert (model.id, model.slim_optimize(), model.medium) == ("tiny", approx(16), {"in": 8})
    assert model.reactions.split.bounds == (-7, 90)
    assert model.reactions.split.gene_reaction_rule == "(g1 and g2) or g3"
    glucose = model.metabolites.glc_c
    assert (glucose.formula, glucose.annotation["chebi"]) == ("C6H12O6", "CHEBI:4167")
    assert "commented out: 4." in notes(model)
    assert "not read: Diary." in notes(model)


def test_metanetx_has_its_header_in_a_comment_and_a_boundary_compartment(read):
    model = read(
        "#MetaNetX/TSV/reactions.tsv 1.1\n#ID\tequation\tsource\n"
        "a\t1 MNXM1@MNXC2 <==> 1 MNXM1@BOUNDARY\t\nb\t1 MNXM1@MNXC3 <-- 1 MNXM1@MNXC2\tT\n"
    )
    assert nets(model) == {"a": {"MNXM1@MNXC2": -1}, "b": {"MNXM1@MNXC3": -1, "MNXM1@MNXC2": 1}}
    assert model.reactions.b.bounds == (-1000, 0)
    assert model.reactions.b.compartments == {"MNXC2", "MNXC3"}


def test_one_of_several_sheets_is_chosen_by_name(book):
    path = book({"one": [("r1", "a -> b")], "two": [("r2", "b -> c")]})
    with pytest.raises(ca.InputError, match=r"Several sheets .*\(one, two\).*name="):
        ca.read_model(path)
    assert nets(ca.read_model(path, "two")) == {"r2": {"b": -1, "c": 1}}


def test_a_workbook_is_one_source_even_when_compressed(book, tmp_path):
    path = book({"long": [(name, s, float(n)) for name, s, n in LONG]})
    (tmp_path / "packed").write_bytes(gzip.compress(path.read_bytes()))
    assert nets(ca.read_model(tmp_path / "packed")) == CYCLE
    assert list(ca.screen([path], food=["f"])["alpha"]) == [approx(math.sqrt(2))]


def test_other_office_files_are_told_what_they_are(book, tmp_path):
    with pytest.raises(ca.InputError, match=r"Excel workbook, but none of its sheets \(Costs\)"):
        ca.read_model(book({"Costs": [("item", "price"), ("tips", 3)]}))
    path = tmp_path / "document"
    for kind, members in {
        "Word": ("[Content_Types].xml", "word/document.xml"),
        "OpenDocument": ("mimetype", "content.xml"),
    }.items():
        with zipfile.ZipFile(path, "w") as archive:
            for member in members:
                archive.writestr(member, "<a/>")
        with pytest.raises(ca.InputError, match=f"{kind}.* as xlsx or CSV"):
            ca.read_model(path)
    path.write_bytes(b"\xd0\xcf\x11\xe0" + bytes(100))
    with pytest.raises(ca.InputError, match=r"old \(xls\)"):
        ca.read_model(path)


def test_the_limits_of_size_hold(read, book, monkeypatch):
    monkeypatch.setattr(limits, "MOST_CELLS", 50)
    with pytest.raises(ca.InputError, match="number of cells"):
        ca.read_model(book({"wide": [("r1", "a -> b", *[None] * 60, "far")]}))
    for limit in ("MOST_REACTIONS", "MOST_ROWS"):
        monkeypatch.setattr(limits, limit, 1)
        for text in ("r1,a -> b\nr2,b -> c\n", "\n".join(map(",".join, LONG))):
            with pytest.raises(ca.InputError, match="past the limit of 1"):
                read(text)
    monkeypatch.setattr(limits, "MOST_TABLE_BYTES", 20)
    with pytest.raises(ca.InputError, match="table's size"):
        read("id,equation\nr1,f + x -> y")
