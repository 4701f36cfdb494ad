function fannkuch(n, orders) {
  const order = Array.from({ length: n }, (_, i) => i);
  const stack = order.slice();
  const turns = new Array(n).fill(0);
  let checksum = 0, most = 0, sign = 1;
  for (let visit = 0; visit < orders; visit++) {
    for (let i = 0; i < n; i++) {
      stack[i] = order[i];
    }
    let flips = 0;
    while (stack[0] !== 0) {
      for (let low = 0, high = stack[0]; low < high; low++, high--) {
        const held = stack[low];
        stack[low] = stack[high];
        stack[high] = held;
      }
      flips++;
    }
    checksum += sign * flips;
    sign = -sign;
    if (flips > most) {
      most = flips;
    }
    for (let level = 1; level < n; level++) {
      const first = order[0];
      for (let i = 0; i < level; i++) {
        order[i] = order[i + 1];
      }
      order[level] = first;
      turns[level] += 1;
      if (turns[level] <= level) {
        break;
      }
      turns[level] = 0;
    }
  }
  return `${checksum} ${most}`;
}

console.log(fannkuch(12, Number(process.argv[2])));
