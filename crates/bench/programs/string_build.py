import sys


def make_page(page: int) -> str:
    rows: list[str] = []
    for row in range(1, 21):
        line = f"row {page}.{row}:"
        for column in range(1, 7):
            line += f" {(page * row + column) % 1000}"
        rows.append(line)
    return "\n".join(rows)


def build(pages: int) -> None:
    length, checksum, ending = 0, 0, ""
    for page in range(1, pages + 1):
        text = make_page(page).upper()
        length += len(text)
        checksum = (checksum * 31 + ord(text[page % len(text)])) % 1000003
        ending = text[-12:]
    print(length, checksum, ending)


build(int(sys.argv[1]))
