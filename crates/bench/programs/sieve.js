function countPrimes(limit) {
  const isPrime = [];
  for (let i = 0; i <= limit; i++) {
    isPrime.push(true);
  }
  let found = 0;
  for (let i = 2; i <= limit; i++) {
    if (isPrime[i]) {
      found++;
      for (let multiple = i * i; multiple <= limit; multiple += i) {
        isPrime[multiple] = false;
      }
    }
  }
  return found;
}

const n = Number(process.argv[2]);
for (let tenth = 1; tenth <= 10; tenth++) {
  console.log(`${countPrimes(Math.floor(n * tenth / 10))}`);
}
