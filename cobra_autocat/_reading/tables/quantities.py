"""The quantities that tables hold: the words and units by which each is understood."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..._base.errors import InputError
from .columns import as_text, header_key, name_and_unit

#: These say where the values are from, and not what they are. At the start, "de" is ΔE.
_NEUTRAL = (
    r"val(ues?|eur|or)?|wert|param(eters?)?|mean|median|average|avg|measured|est(imated?)?"
    r"|fit(ted)?|calc(ulated)?|obs(erved)?|pred(icted)?|lit(erature)?|(?<=.)exp|experimental"
    r"|new|best|default|nominal|reaction|of|(?<=.)de|at|ph(?=\d)|\d[ck]?"
)
#: A title with these words may name a unit that the values do not have.
_DOUBT = re.compile(
    r"(?i)conver[ts](?!\w* (in)?to )|original|former|previous|divid|multipl|\bnot (\w+ )?(in|as)\b"
)
#: Under a header such as "value", only a title or another column can tell of these.
OTHER_QUANTITY = re.compile(
    r"(?i)\b(k[_ ]?(m|eq)|ln|log\d*|[dδ]h|half.?li\w+|barriers?|enthalp\w+"
    r"|of (activ|form)ation|^(activ|form)ation$|(activ|form)ation (\w+ ){0,2}(energ\w+|[dδ]g\w*)"
    r"|equilibrium const\w+|molar mass\w*)\b|(?<!\w)[-−][dδ]r?g"
)
#: As in the title "All values x 1000".
FACTOR = re.compile(r"(?i)(?:[×*]|\b(?:x|times|(?:multiplied|divided|scaled) by)) ?(?:10|1e)")
#: An organism, a source or a set of values, as in "E. coli", "Bennett 2009" and "run 2".
_ORIGIN = re.compile(r"\b[A-Z]\. ?[a-z]{3}| (19|20)\d\d\b|\b(?i:run|set|sample|control|wt|m9)\d*\b")
#: Beside a quantity's name or unit these make it another: first whole words, then their starts.
_CHANGES_IT = re.compile(
    r"(?i)\b([kv](m|i|d|a|s|p|cat|max|half)?(app)?|(ln|log|p)k\w*|[a-z]c50|mic|lo[dq]|e(a|act)|ts"
    r"|t?d[ehs]|d+[rf]?g\w*|[fmj]|s[de]m?|cv|ci|rmse|mae|act|abs|unc|form|ha|au|cal|\w?mol|per|lg"
    r"|limits?|bounds?|range|heat|half|rates?|ratios?)\b|\b(neg|minus|rev|back|inv|recipro|sqrt|squar"
    r"|log|scale|normali|relativ|thousand|std|sigma|err|uncertain|deviat|varian|interval|differen"
    r"|correction|activat|d?dagger|transition|formation|solv|hydrat|bind|entrop|electronic|driving"
    r"|potential|equilib|michaelis|affinit|inhibit|dissociat|saturat|solub|threshold|flux|uptake"
    r"|maxim|minim|lower|upper|fold|fraction|percent|mass(?! action)|consum|gf|bde|iqr)"
)
_PREFIXES = {"": 1, "m": 1e-3, "u": 1e-6, "μ": 1e-6, "n": 1e-9, "p": 1e-12}
_IN_FULL = {
    "kilo": "k", "milli": "m", "micro": "u", "nano": "n", "pico": "p",
    "joules?": "j", "calories?": "cal", "per": "/",
}  # fmt: skip


class Quantity(NamedTuple):
    name: str
    #: The words of which a header may consist, as `header_key` spells them.
    words: str
    #: Those of them that name it by themselves.
    symbols: str
    #: Finds a unit in running text, also the usual ones that we cannot convert.
    pattern: str
    #: What each unit is in the usual one.
    factors: Mapping[str, float]
    advice: str = ""

    def is_named_by(self, heading: str) -> bool:
        return bool(re.fullmatch(f"({self.words}|{_NEUTRAL})*", header_key(heading)[:60]))

    def is_label(self, heading: str, is_ours: bool = False) -> bool:
        """Whether the heading has this quantity's symbol, unit or origin, and unknown words."""
        name, unit = name_and_unit(re.sub("(?i)δ|∆|delta[ _]?", "d", heading).replace("_", " "))
        words = re.findall(r"\w+", unicodedata.normalize("NFKC", name))
        has_symbol = any(re.fullmatch(self.symbols, header_key(word)) for word in words)
        is_ours = is_ours or has_symbol or self.is_unit(unit) or bool(_ORIGIN.search(name))
        unknown = " ".join(word for word in words if not self.is_named_by(word))
        is_other = OTHER_QUANTITY.search(name) or FACTOR.search(name) or _CHANGES_IT.search(unknown)
        has_sign = "sign" in header_key(name) or "/" in name
        return is_ours and not (self.is_named_by(name) or is_other or has_sign)

    def units_in(self, text: str) -> list[re.Match[str]]:
        return list(re.finditer(self.pattern, unicodedata.normalize("NFKC", text)))

    def bracketed(self, heading: str | float) -> str:
        """The heading with its unit in brackets, as it is not in `min_mM`."""
        name, unit = name_and_unit(heading)
        if unit or not (found := self.units_in(name)):
            return as_text(heading)
        text, start = found[0].string, found[0].start()
        return re.sub(r"[\W_]in[\W_]$", "", text[:start]) + f" ({text[start:]})"

    def is_unit(self, text: str) -> bool:
        # A lone "m" may be a compartment.
        return text != "m" and bool(self.size(text) or re.match(self.pattern, text))

    def size(self, unit: str) -> float | None:
        text = re.sub(r"[\s_·⋅*^.]", "", unicodedata.normalize("NFKC", unit).casefold())
        for word, symbol in _IN_FULL.items():
            text = re.sub(word, symbol, text)
        text = re.sub(r"(mole?|l)[-−]1$", r"/\1", text).replace("moll", "mol/l")
        return self.factors.get(re.sub(r"(?:(?<=j)|(?<=cal))/?mole?$", "", text))

    def factor(self, unit: str, where: str) -> float:
        if (size := self.size(unit)) is None:
            raise InputError(f"{where} has the unit {unit!r}, which is unknown. {self.advice}.")
        return size

    def stated_in(self, title: str) -> Iterator[float | None]:
        """The size of each unit in a title; None if it may not be that of the values."""
        for found in self.units_in(title):
            before = re.split(r"\W", found.string[: found.start()].removesuffix(" "))[-1]
            if before.isdigit():
                continue  # "Grown on 20 mM glucose" does not say what the values are in.
            is_plain = re.fullmatch("(?i)in|to|as|are|units?", before) or self.is_named_by(before)
            size = self.factor(found[0], "The title")
            yield size if is_plain and not _DOUBT.search(title) else None


ENERGY = Quantity(
    "standard Gibbs energies of reaction",
    # By itself, and in dG0_std, "std" is a standard deviation.
    "standard|^std(?=.)|(?<=g)std|transformed|gibbs|free|freie|libre|[eé]nerg(y|ies?|[ií]a)"
    "|change|dr?g(t(?=0))?|g|rxn|r|o|zero|naught|prime|aq|dft|equilibrator|cc",
    r"dr?g[0o]?|gibbs",
    r"(?i)(?<![a-z])(?:(?:kj|kcal|(?:j|cal)(?=[\W_]*(?:per[\W_]*)?mol))(?:mol)?"
    r"|kilo(?:joule|calorie)s?|(?-i:eV)|(?<=in )j$|hartrees?)(?![a-z])",
    {"kj": 1, "kcal": 4.184, "j": 1e-3, "cal": 4.184e-3},
    "Use kJ/mol or kcal/mol",
)
CONCENTRATION = Quantity(
    "concentrations",
    "[ck]on[cz](entra[tcz]i[oó]ne?s?)?|c|init(ial)?|fixed|food|medium|metabolite|level|amount"
    "|abundance|molarity|(intra|extra)?cellular|cytosolic|steadystate|^[sx]0?$|feed|inflow|external",
    r"c0?|conc(entrations?)?|medium",
    r"(?<![A-Za-zμ])(?:(?i:[muμn]m|(?:milli|micro|nano|pico)?molar(?! mass)|a\.u\.|ppm"
    r"|[muμnp]?(?:mol|g)(?:[/_ ·]|[ _]per[ _])(?:m?l|d?m\^?-?3|gc?dw|g))"
    r"|pM|(?<=\bin )M|(?<=[ _/])M$)(?![A-Za-z])",
    {start + end: n for start, n in _PREFIXES.items() for end in ("m", "mol/l", "molar")},
    "Use M, mM, µM or nM",
)
RATE = Quantity(
    "rate constants",
    "(geschwindigkeits)?[ck]onst(ante?[sn]?)?|rates?|kinetic|kappa|κ|^k(cat|app|eff|rel|uni)?|k$"
    "|(?<=rate)coefficients?|vitesse|turnover(number)?",
    "k(cat|app|obs)?|kappa|κ|rate|action",
    r"(?<![^ _,])(?:1?/|per[ _]|(?:[mμun]?M|s|min|h)\^?[-−]1)|(?<=k)/",
    {},
)
