import sys

SYLLABLES: list[str] = ["ba", "ka", "dho", "ri", "mee", "sha", "lu", "xa", "qo", "ni", "waa", "ge", "fu"]
seed: int = 1


def random(below: int) -> int:
    global seed
    seed = seed * 16807 % 2147483647
    return seed % below


def make_line() -> str:
    words: list[str] = []
    for _ in range(10):
        word = ""
        for _ in range(random(4) + 1):
            word += SYLLABLES[random(13)]
        words.append(word)
    return " ".join(words)


def count_words(lines: list[str], n: int) -> dict[str, int]:
    counts: dict[str, int] = {}
    for i in range(n):
        for word in lines[i % len(lines)].split(" "):
            counts[word] = counts.get(word, 0) + 1
    return counts


def main(n: int) -> None:
    lines = [make_line() for _ in range(n // 20 + 1)]
    distinct, best, most = 0, "", 0
    for word, count in count_words(lines, n).items():
        distinct += 1
        if count > most or (count == most and word < best):
            best, most = word, count
    print(distinct, best, most)


main(int(sys.argv[1]))
