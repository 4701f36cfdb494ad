import sys
from collections.abc import Callable
from functools import reduce


def make_counter(step: int) -> Callable[[], int]:
    count = 0

    def advance() -> int:
        nonlocal count
        count += step
        return count

    return advance


def compose(first: Callable[[int], int], second: Callable[[int], int]) -> Callable[[int], int]:
    return lambda x: second(first(x))


def play(rounds: int) -> int:
    numbers = list(range(1, 11))
    total = 0
    for turn in range(1, rounds + 1):
        advance = make_counter(turn % 7)
        change = compose(lambda x: x + advance(), lambda x: x * 3 + turn)
        kept = list(filter(lambda x: x % 2 == 0, list(map(change, numbers))))
        total = reduce(lambda so_far, x: so_far + x, kept, total) % 1000003
    return total


print(play(int(sys.argv[1])))
