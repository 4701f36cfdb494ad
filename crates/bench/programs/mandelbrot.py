import sys

LIMIT: int = 100


def escape_time(cx: float, cy: float) -> int:
    x = y = 0.0
    for turn in range(LIMIT):
        xx, yy = x * x, y * y
        if xx + yy > 4.0:
            return turn
        y = 2.0 * x * y + cy
        x = xx - yy + cx
    return LIMIT


def survey(n: int) -> None:
    inside = turns = 0
    for row in range(n):
        cy = 2.0 * row / n - 1.0
        for column in range(n):
            time = escape_time(2.0 * column / n - 1.5, cy)
            turns += time
            if time == LIMIT:
                inside += 1
    print(inside, turns)


survey(int(sys.argv[1]))
