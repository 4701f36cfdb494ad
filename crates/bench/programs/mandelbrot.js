const LIMIT = 100;

function escapeTime(cx, cy) {
  let x = 0, y = 0;
  for (let turn = 0; turn < LIMIT; turn++) {
    const xx = x * x, yy = y * y;
    if (xx + yy > 4) {
      return turn;
    }
    y = 2 * x * y + cy;
    x = xx - yy + cx;
  }
  return LIMIT;
}

function survey(n) {
  let inside = 0, turns = 0;
  for (let row = 0; row < n; row++) {
    const cy = 2 * row / n - 1;
    for (let column = 0; column < n; column++) {
      const time = escapeTime(2 * column / n - 1.5, cy);
      turns += time;
      if (time === LIMIT) {
        inside++;
      }
    }
  }
  console.log(`${inside} ${turns}`);
}

survey(Number(process.argv[2]));
