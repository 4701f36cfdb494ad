import sys


class Tree:
    __slots__ = ("left", "right")

    def __init__(self, left: "Tree | None", right: "Tree | None") -> None:
        self.left = left
        self.right = right


def grow(depth: int) -> Tree:
    if depth == 0:
        return Tree(None, None)
    return Tree(grow(depth - 1), grow(depth - 1))


def count(tree: Tree) -> int:
    if tree.left is None or tree.right is None:
        return 1
    return 1 + count(tree.left) + count(tree.right)


deepest: int = int(sys.argv[1])
print(f"stretch {count(grow(deepest + 1))}")
lasting: Tree = grow(deepest)
for depth in range(4, deepest + 1, 2):
    trees: int = 2 ** (deepest - depth + 4)
    nodes: int = 0
    for _ in range(trees):
        nodes += count(grow(depth))
    print(f"{trees} trees of depth {depth}: {nodes}")
print(f"lasting {count(lasting)}")
