function makeCounter(step) {
  let count = 0;
  return () => {
    count += step;
    return count;
  };
}

function compose(first, second) {
  return (x) => second(first(x));
}

function play(rounds) {
  const numbers = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
  let total = 0;
  for (let round = 1; round <= rounds; round++) {
    const next = makeCounter(round % 7);
    const change = compose((x) => x + next(), (x) => x * 3 + round);
    const kept = numbers.map(change).filter((x) => x % 2 === 0);
    total = kept.reduce((sum, x) => sum + x, total) % 1000003;
  }
  return total;
}

console.log(`${play(Number(process.argv[2]))}`);
