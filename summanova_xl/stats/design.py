"""Factors, their levels, and the terms of a model."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from itertools import combinations
from string import ascii_uppercase
from typing import TypeAlias

import numpy as np

from .errors import InputError
from .numeric import Flags, Floats, Integers

MAX_FACTORS = 10
MAX_CELLS = 4096

Term: TypeAlias = tuple[int, ...]
"""An effect, as the positions of its factors: (0,) is A, (0, 1) is A x B, and () is the grand mean."""


@dataclass(frozen=True)
class Factor:
    name: str
    levels: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Design:
    """Crossed factors, and which combination of their levels each cell is."""

    factors: tuple[Factor, ...]
    codes: Integers
    """A row per cell and a column per factor: the position of the cell's level."""

    @staticmethod
    def crossed(counts: Sequence[int], names: Sequence[str] = (), first_letter: int = 0) -> "Design":
        """Every combination of numbered levels, the last factor changing fastest."""
        return _crossed(tuple(counts), tuple(names), first_letter)

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple([len(factor.levels) for factor in self.factors])

    @property
    def is_complete(self) -> bool:
        return len(self.codes) == math.prod(self.shape)

    def is_full_model(self, terms: Sequence[Term]) -> bool:
        return len(terms) + 1 == 1 << len(self.factors)

    def term_name(self, term: Term) -> str:
        return " x ".join([self.factors[f].name for f in term])

    def term_df(self, term: Term) -> int:
        return math.prod([len(self.factors[f].levels) - 1 for f in term])

    def cell_names(self, term: Term | None = None, codes: Integers | None = None) -> list[str]:
        """Each cell's levels of the term's factors (by default, of all), joined with commas."""
        term = tuple(range(len(self.factors))) if term is None else term
        rows = (self.codes if codes is None else codes).tolist()
        return [", ".join(self.factors[f].levels[row[f]] for f in term) for row in rows]

    def positions(self, term: Term | None = None) -> Integers:
        """Where each cell falls in the table of the term's factors (by default, of all), read row by row."""
        term = tuple(range(len(self.factors))) if term is None else term
        shape, stride = self.shape, 1
        strides = [0] * len(shape)
        for factor in reversed(term):
            strides[factor] = stride
            stride *= shape[factor]
        return self.codes @ np.array(strides, dtype=np.intp)

    def as_grid(self, values: Floats) -> Floats:
        """A complete design's rows of values, rearranged to have an axis per factor."""
        grid = np.empty_like(values)
        grid[self.positions()] = values
        return grid.reshape(self.shape + values.shape[1:])

    def describe_empty_cells(self) -> str:
        missing = np.setdiff1d(np.arange(math.prod(self.shape)), self.positions())
        first = np.unravel_index(missing[0], self.shape)
        cell = ", ".join(f"{f.name[:20]} = {f.levels[i][:20]}" for f, i in zip(self.factors, first, strict=True))
        others = f" (and {len(missing) - 1} more)" if len(missing) > 1 else ""
        return f"the cell {cell} is empty{others}"

    def subset(self, keep: Flags) -> "Design":
        """The design of some cells only, without the levels that none of them has."""
        codes = self.codes[keep]
        factors = []
        for position, factor in enumerate(self.factors):
            used, codes[:, position] = np.unique(codes[:, position], return_inverse=True)
            factors.append(Factor(factor.name, tuple(factor.levels[level] for level in used)))
        return Design(tuple(factors), codes)

    def check_factor(self, factor: int) -> None:
        if not 0 <= factor < len(self.factors):
            raise InputError("factor", f"there is no factor {factor}. Count from 0 to {len(self.factors) - 1}.")


def check_size(counts: Sequence[int], argument: str = "levels") -> None:
    if len(counts) > MAX_FACTORS:
        raise InputError(argument, f"{len(counts)} factors is over the limit of {MAX_FACTORS}. Use fewer.")
    if math.prod(counts) > MAX_CELLS:
        shape = " x ".join(f"{count:.6g}" for count in counts)
        raise InputError(argument, f"{shape} cells is over the limit of {MAX_CELLS:,}. Use fewer levels.")


def check_complete(design: Design, argument: str) -> None:
    if min(design.shape, default=2) < 2:
        raise InputError(argument, "a factor has only one level. Leave it out, or add a level.")
    if not design.is_complete:
        advice = "This analysis needs every combination: fill it, or describe the cells as one factor."
        raise InputError(argument, f"{design.describe_empty_cells()}. {advice}")


def default_name(position: int) -> str:
    return ascii_uppercase[position]


@lru_cache(maxsize=64)
def _crossed(counts: tuple[int, ...], names: tuple[str, ...], first_letter: int) -> Design:
    check_size(counts)
    factors = tuple(
        Factor(name or default_name(first_letter + position), tuple(str(i + 1) for i in range(count)))
        for position, (count, name) in enumerate(zip(counts, names or ("",) * len(counts), strict=True))
    )
    codes = np.indices(counts, dtype=np.intp).reshape(len(counts), math.prod(counts)).T
    codes.flags.writeable = False
    return Design(factors, codes)


@lru_cache(maxsize=64)
def all_terms(factor_count: int, highest_order: int = MAX_FACTORS) -> tuple[Term, ...]:
    """The effects in table order: by size, then by factor."""
    sizes = range(1, min(factor_count, highest_order) + 1)
    return tuple(term for size in sizes for term in combinations(range(factor_count), size))


def in_table_order(terms: Sequence[Term]) -> list[Term]:
    return sorted(terms, key=lambda term: (len(term), term))


def model_terms(design: Design, model: Sequence[Term] | None) -> tuple[Term, ...]:
    """A model's terms in the order they are fitted: by size, and otherwise as given."""
    if model is None:
        return all_terms(len(design.factors))
    terms = dict.fromkeys(tuple(sorted(set(term))) for term in model)
    if not terms or not set(terms) <= set(all_terms(len(design.factors))):
        raise InputError("model", "it must hold one or more terms, made of the design's factors.")
    for term in terms:
        for part in combinations(term, len(term) - 1):
            if part and part not in terms:
                whole, missing = design.term_name(term), design.term_name(part)
                raise InputError("model", f"{whole} is in the model but {missing} is not. Add {missing}.")
    return tuple(sorted(terms, key=len))


def contrasts(level_count: int) -> Floats:
    """Orthonormal sum-to-zero (Helmert) contrasts: a row per level and a column per df."""
    size = np.arange(1.0, level_count)
    matrix = np.triu(np.ones((level_count, level_count - 1)))
    np.fill_diagonal(matrix[1:], -size)
    matrix /= np.sqrt(size * (size + 1))
    return matrix


def term_contrasts(shape: tuple[int, ...], term: Term) -> Floats:
    """A term's orthonormal contrasts over all the cells of a complete design, read row by row."""
    small = math.prod(shape) <= 256
    return _remembered_contrasts(shape, term) if small else _term_contrasts(shape, term)


def _term_contrasts(shape: tuple[int, ...], term: Term) -> Floats:
    parts = [contrasts(k) if f in term else np.full((k, 1), k**-0.5) for f, k in enumerate(shape)]
    matrix: Floats = reduce(kronecker, parts, np.ones((1, 1)))
    matrix.flags.writeable = False
    return matrix


def kronecker(left: Floats, right: Floats) -> Floats:
    """np.kron for two matrices, without its overhead."""
    return (left[:, None, :, None] * right[None, :, None, :]).reshape(len(left) * len(right), -1)


_remembered_contrasts = lru_cache(maxsize=128)(_term_contrasts)
