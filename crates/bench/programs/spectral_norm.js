function entry(i, j) {
  const sum = i + j;
  return 1 / (sum * (sum + 1) * 0.5 + i + 1);
}

function times(from, to, n) {
  for (let i = 0; i < n; i++) {
    let total = 0;
    for (let j = 0; j < n; j++) {
      total += entry(i, j) * from[j];
    }
    to[i] = total;
  }
}

function timesTransposed(from, to, n) {
  for (let i = 0; i < n; i++) {
    let total = 0;
    for (let j = 0; j < n; j++) {
      total += entry(j, i) * from[j];
    }
    to[i] = total;
  }
}

const n = Number(process.argv[2]);
const u = new Array(n).fill(1);
const v = new Array(n).fill(0);
const between = new Array(n).fill(0);
for (let round = 0; round < 10; round++) {
  times(u, between, n);
  timesTransposed(between, v, n);
  times(v, between, n);
  timesTransposed(between, u, n);
}
let uv = 0, vv = 0;
for (let i = 0; i < n; i++) {
  uv += u[i] * v[i];
  vv += v[i] * v[i];
}
console.log(Math.sqrt(uv / vv).toFixed(9));
