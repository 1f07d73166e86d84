"""Numbers as the APA's 7th edition writes them."""

from decimal import ROUND_HALF_UP, Context, Decimal

_HALF_UP = Context(prec=400, rounding=ROUND_HALF_UP)


def fixed(number: float, places: int = 2) -> str:
    """Rounded as a spreadsheet shows it: a half goes up, judged on 15 digits."""
    if abs(number) >= 1e15:
        return f"{number:.{places}e}"
    rounded = Decimal(f"{number:.15g}").quantize(Decimal(10) ** -places, context=_HALF_UP)
    return f"{rounded if rounded else abs(rounded):f}"


def bounded(number: float, places: int = 2) -> str:
    """A value that can't exceed 1 has no leading zero."""
    return fixed(number, places).removeprefix("0")


def df_text(df: float) -> str:
    return fixed(df, 0 if abs(df - round(df)) < 1e-9 else 2)


def p_text(p: float) -> str:
    return "p < .001" if p < 0.001 else "p > .999" if p > 0.999 else f"p = {bounded(p, 3)}"
