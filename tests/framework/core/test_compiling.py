"""Work on several threads gives what it would give in turn."""

import threading

import pytest

from heelwise.core.compiling import in_parallel, using_threads


def test_results_keep_their_order_and_every_thread_works():
    together = threading.Barrier(3, timeout=30)

    def square(item):
        together.wait()
        return item * item

    with using_threads(3):
        assert in_parallel(square, range(9)) == [item * item for item in range(9)]


def test_the_error_is_that_of_the_first_item_to_have_one_and_the_rest_are_left():
    second_failed, begun = threading.Event(), []

    def fail(item):
        begun.append(item)
        if item == 0:
            second_failed.wait(30)
        second_failed.set()
        raise ValueError(f"item {item}")

    with using_threads(2), pytest.raises(ValueError, match="item 0"):
        in_parallel(fail, range(50))
    assert sorted(begun) == [0, 1]
