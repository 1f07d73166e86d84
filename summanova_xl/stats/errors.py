"""The one error that bad input raises."""


class InputError(ValueError):
    """Input that can't be analysed: which argument, where in it, what is wrong and what to do."""

    def __init__(self, argument: str, problem: str, place: str = "") -> None:
        super().__init__(argument, problem, place)
        self.argument = argument
        self.problem = problem
        self.place = place

    def __str__(self) -> str:
        where = f"{self.argument}, {self.place}" if self.place else self.argument
        return f"{where}: {self.problem}"


def check_probability(argument: str, value: float, usual: float) -> None:
    if not 1e-20 <= value < 1:
        raise InputError(argument, f"{value:g} is not between 0 and 1. Give a proportion, such as {usual:g}.")
