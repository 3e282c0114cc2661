"""Name the mistake in a formula that `typed_formulae` has refused, and its remedy.

A corrected formula is only shown to the reader. It is never evaluated.
"""

import re
from collections.abc import Collection, Iterator
from itertools import chain, pairwise
from typing import NamedTuple

NAME = r"[A-Za-z_][\w.]*"
TOKEN = re.compile(rf"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|{NAME}|\*\*|\S", re.ASCII)
OPERATORS = ("+", "-", "*", "/", "**")
VALUES = ("x", "pi", "e", "inf")
MOST_MENDS = 10
# Signs from printed mathematics, MATLAB and LaTeX, each with its replacement.
OTHER_SIGNS = {
    ".**": "**", ".*": "*", "./": "/", "−": "-", "–": "-", "×": "*", "·": "*", "÷": "/",
    "²": "**2", "³": "**3", "π": " pi ", "√": " sqrt ", "{": "(", "}": ")", "[": "(", "]": ")",
    "\\": " ", "$": "", '"': "", "'": "", ";": ",",
}  # fmt: skip
OTHER_NAMES = {"ln": "log", "asin": "arcsin", "acos": "arccos", "atan": "arctan", "sgn": "sign"}
LACKING_FUNCTIONS = {
    "log10": "log(x)/log(10)", "log2": "log(x)/log(2)", "pow": "x**2",
    "cot": "1/tan(x)", "sec": "1/cos(x)", "csc": "1/sin(x)", "sech": "1/cosh(x)",
}  # fmt: skip


class Mistake(NamedTuple):
    """A message and a corrected formula. If `mended` is empty, the message gives the remedy."""

    words: str
    mended: str = ""


def mistake_and_remedy(text: str, functions: Collection[str]) -> str:
    """Return what is wrong with a refused formula, whose powers are written as `**`.

    Examples
    --------
    >>> print(mistake_and_remedy("sin(20x)", ["sin"]))
    A product needs the sign *. Did you mean sin(20*x)?
    """
    first = _first_mistake(re.sub(r"\bnp\.", "", text), functions)
    if first is None:
        return f"Use only numbers, + - * / **, {', '.join([*VALUES, *functions])}."
    if not first.mended:
        return first.words
    mended = first.mended
    for _ in range(MOST_MENDS):  # correct any further mistakes before suggesting a formula
        further = _first_mistake(mended, functions)
        if further is None:
            break
        if not further.mended:
            return f"{first.words} {further.words}"
        mended = further.mended
    return f"{first.words} Did you mean {_tidy(mended)}?"


def _tidy(text: str) -> str:
    """Return the formula without the spaces that corrections left beside (, ), * and /."""
    return re.sub(r" +(?=[)*/])|(?<=[(*/]) +|(?<=\w) +(?=\()", "", text.strip())


def _first_mistake(text: str, functions: Collection[str]) -> Mistake | None:
    text = text.strip()
    # Each search relies on those before it having found nothing.
    searches = _signs(text), _names(text, functions), _brackets(text), _neighbours(text, functions)
    return next(chain(*searches), None)


def _signs(text: str) -> Iterator[Mistake]:
    if not text:
        yield Mistake("It is empty. Write one such as sin(20*x).")
    if start := re.match(r"(\w+(\(\w\))? ?=|@\(\w\)|lambda \w:) ?(?=[^= ])", text):
        yield Mistake(f"It needs no {start[1]!r} in front.", text[start.end() :])
    if text.count("|") == 2 and "||" not in text:
        yield Mistake("A formula may have no bars.", re.sub(r"\|(.*)\|", r" abs(\1)", text))
    if "|" in text:
        yield Mistake("A formula may have no bars. Write abs(x) for |x|.")
    for sign, ours in OTHER_SIGNS.items():
        if sign in text:
            typed = sign.replace("**", "^")
            yield Mistake(f"The sign {typed} is not allowed.", text.replace(sign, ours))
    if stray := re.search(r"//|[^\w .,()+*/-]", text, re.ASCII):
        yield Mistake(f"The sign {stray[0]!r} is not allowed. Use + - * / ** and round brackets.")


def _names(text: str, functions: Collection[str]) -> Iterator[Mistake]:
    known, tokens = [*VALUES, *functions], TOKEN.findall(text)
    name = next((token for token in tokens if re.match(NAME, token) and token not in known), None)
    if name is None:
        return
    words, meant = f"The name {name} is unknown.", _meant(name, functions)
    if not meant and (len(name) == 1 or name == "theta"):
        words = f"The name {name} is unknown, as the only variable is x."
        if "x" in tokens:
            yield Mistake(f"{words} Put a number in its place.")
        meant = "x"
    if meant:
        yield Mistake(words, TOKEN.sub(lambda token: meant if token[0] == name else token[0], text))
    elif name in LACKING_FUNCTIONS:
        yield Mistake(f"{words} Write it in the form {LACKING_FUNCTIONS[name]}.")
    else:
        yield Mistake(f"{words} Use {', '.join(known)}.")


def _meant(name: str, functions: Collection[str]) -> str:
    """Return what an unknown name probably stands for, or ""."""
    known = [*VALUES, *functions]
    name = re.sub(r"^(math|numpy)\.|_", "", name.lower())
    name = OTHER_NAMES.get(name, name)
    if fused := re.fullmatch(rf"({'|'.join(functions)})(\d*x)", name):  # sin2x
        return f"{fused[1]}({fused[2]})"
    if fused := re.fullmatch(rf"(x|pi)({'|'.join(known)})", name):  # xsin, pix
        return f"{fused[1]}*{fused[2]}"
    # Correct only swapped letters or a missing last letter. Other similar names can be different
    # functions, as asinh and sinh are.
    swapped = [word for word in known if sorted(word) == sorted(name)]
    cut_short = [word for word in known if word[:-1] == name and len(name) > 2]
    return [*swapped, *cut_short, ""][0]


def _brackets(text: str) -> Iterator[Mistake]:
    depth = 0
    for before, token in pairwise(["", *TOKEN.findall(text)]):
        depth += (token == "(") - (token == ")")
        if depth < 0:
            yield Mistake("A ) closes no bracket. Remove it, or add a ( before it.")
        elif (before, token) == ("(", ")"):
            yield Mistake("A pair of brackets is empty. Put the argument inside, as in sin(x).")
        elif token == "," and depth:
            yield Mistake(
                "A comma stands inside brackets. Each function takes one argument, "
                "and a decimal has a point, as in 0.5."
            )
    if depth:
        yield Mistake("A ( is never closed. Add a ) after it.")


def _neighbours(text: str, functions: Collection[str]) -> Iterator[Mistake]:
    if power := re.search(rf"\b({'|'.join(functions)}) ?\*\* ?(\d+) ?[(a-z]", text):
        yield Mistake(f"A power comes after the argument, as in {power[1]}(x)**{power[2]}.")
    gaps = []
    tokens, ends = TOKEN.findall(text), [token.end() for token in TOKEN.finditer(text)]
    for end, before, after in zip([0, *ends], ["(", *tokens], [*tokens, ")"], strict=True):
        ends_a_value = before not in (*OPERATORS, "(", ",")
        starts_a_value = after not in (*OPERATORS, ")", ",")
        if before in functions and starts_a_value and after != "(":
            yield Mistake(f"{before} needs brackets around its argument, as in {before}(x).")
        elif after == "." or (ends_a_value and after.startswith(".")):
            yield Mistake("A point is out of place. A decimal has one point, as in 0.5.")
        elif ends_a_value and starts_a_value and before not in functions:
            gaps.append(end)
        elif not ends_a_value and not starts_a_value and after not in ("+", "-"):
            place = f"before {after!r}" if before == "(" else f"after {before!r}"
            yield Mistake(f"A number or a name is missing {place}. Add it, or remove the sign.")
    if gaps:
        factors = [text[start:end].strip() for start, end in pairwise([0, *gaps, len(text)])]
        yield Mistake("A product needs the sign *.", "*".join(factors))
