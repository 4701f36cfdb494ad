import sys
from math import sqrt


def entry(i: int, j: int) -> float:
    both = i + j
    return 1.0 / (both * (both + 1) * 0.5 + i + 1)


def times(source: list[float], target: list[float], n: int) -> None:
    for i in range(n):
        total = 0.0
        for j in range(n):
            total += entry(i, j) * source[j]
        target[i] = total


def times_transposed(source: list[float], target: list[float], n: int) -> None:
    for i in range(n):
        total = 0.0
        for j in range(n):
            total += entry(j, i) * source[j]
        target[i] = total


def norm(n: int) -> float:
    u, v, between = [1.0] * n, [0.0] * n, [0.0] * n
    for _ in range(10):
        times(u, between, n)
        times_transposed(between, v, n)
        times(v, between, n)
        times_transposed(between, u, n)
    uv = vv = 0.0
    for i in range(n):
        uv += u[i] * v[i]
        vv += v[i] * v[i]
    return sqrt(uv / vv)


print(f"{norm(int(sys.argv[1])):.9f}")
