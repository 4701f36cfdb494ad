import sys

pupils: int = int(sys.argv[1])
seed: int = 1
passed: int = 0
best: int = 0
total: float = 0.0
grades: list[int] = [0, 0, 0]

for pupil in range(pupils):
    marks: int = 0
    exam: int = 0
    while exam < 5:
        seed = seed * 16807 % 2147483647
        marks = marks + seed % 101
        exam = exam + 1
    average: float = marks / 5
    total = total + average
    grade: str = "C"
    if average >= 70:
        grade = "A"
        grades[0] = grades[0] + 1
    elif average >= 50:
        grade = "B"
        grades[1] = grades[1] + 1
    else:
        grades[2] = grades[2] + 1
    passes: bool = grade != "C"
    if passes:
        passed = passed + 1
    if marks > best:
        best = marks

print(f"A: {grades[0]} B: {grades[1]} C: {grades[2]}")
print(f"passed: {passed} best: {best}")
print(f"average: {total / pupils:.4f}")
