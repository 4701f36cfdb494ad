import sys


class Counter:
    def __init__(self, step: int) -> None:
        self.step = step
        self.count = 0

    def value(self) -> int:
        return self.count

    def tick(self) -> "Counter":
        self.count += self.step
        return self


class Dial(Counter):
    def __init__(self, step: int, top: int) -> None:
        super().__init__(step)
        self.top = top

    def tick(self) -> Counter:
        super().tick()
        if self.count >= self.top:
            self.count -= self.top
        return self


def drive(counter: Counter, times: int) -> int:
    total = 0
    for _ in range(times):
        total += counter.tick().value()
    return total


counter: Counter = Counter(1)
dial: Dial = Dial(7, 60)
total: int = 0
for _ in range(int(sys.argv[1])):
    total += drive(counter, 10) + drive(dial, 10)
print(counter.value(), dial.value(), total)
