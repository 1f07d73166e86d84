import doctest

import pytest

from summanova_xl import stats


def test_the_example_in_the_docstring():
    failed, tried = doctest.testmod(stats)
    assert tried and not failed


@pytest.mark.parametrize(
    ("arguments", "name"),
    [
        (([1, 2], [1, -1], 5), "sds"),
        (([1, 2], 1, 2.5), "ns"),
        (([1, float("nan")], 1, 5), "means"),
        (([1, 2], [1, 1, 1], 5), "sds"),
        ((["a", 2], 1, 5), "means"),
        (([1], 1, 5), "means"),
        (([1, 2, 3], 1, 5, stats.Design.crossed((2, 2))), "levels"),
    ],
)
def test_bad_arrays_raise_input_error(arguments, name):
    with pytest.raises(stats.InputError) as caught:
        stats.Cells.from_arrays(*arguments)
    assert caught.value.argument == name
