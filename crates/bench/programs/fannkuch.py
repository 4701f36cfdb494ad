import sys


def fannkuch(n: int, orders: int) -> str:
    order = list(range(n))
    stack = list(range(n))
    turns = [0] * n
    checksum, most, sign = 0, 0, 1
    for _ in range(orders):
        for i in range(n):
            stack[i] = order[i]
        flips = 0
        while stack[0] != 0:
            low, high = 0, stack[0]
            while low < high:
                stack[low], stack[high] = stack[high], stack[low]
                low += 1
                high -= 1
            flips += 1
        checksum += sign * flips
        sign = -sign
        if flips > most:
            most = flips
        level = 1
        while level < n:
            first = order[0]
            for i in range(level):
                order[i] = order[i + 1]
            order[level] = first
            turns[level] += 1
            if turns[level] <= level:
                break
            turns[level] = 0
            level += 1
    return f"{checksum} {most}"


print(fannkuch(12, int(sys.argv[1])))
