const pupils = Number(process.argv[2]);
let seed = 1, passed = 0, best = 0, total = 0;
const grades = [0, 0, 0];

for (let pupil = 1; pupil <= pupils; pupil++) {
  let sum = 0, exam = 0;
  while (exam < 5) {
    seed = seed * 16807 % 2147483647;
    sum = sum + seed % 101;
    exam = exam + 1;
  }
  const average = sum / 5;
  total = total + average;
  let grade = "C";
  if (average >= 70) {
    grade = "A";
    grades[0] = grades[0] + 1;
  } else if (average >= 50) {
    grade = "B";
    grades[1] = grades[1] + 1;
  } else {
    grades[2] = grades[2] + 1;
  }
  const passes = grade !== "C";
  if (passes) {
    passed = passed + 1;
  }
  if (sum > best) {
    best = sum;
  }
}

console.log("A: " + grades[0] + " B: " + grades[1] + " C: " + grades[2]);
console.log("passed: " + passed + " best: " + best);
console.log("average: " + (total / pupils).toFixed(4));
