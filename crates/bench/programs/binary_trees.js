function grow(depth) {
  if (depth === 0) {
    return { left: null, right: null };
  }
  return { left: grow(depth - 1), right: grow(depth - 1) };
}

function count(tree) {
  if (tree.left === null) {
    return 1;
  }
  return 1 + count(tree.left) + count(tree.right);
}

const deepest = Number(process.argv[2]);
console.log(`stretch ${count(grow(deepest + 1))}`);
const lasting = grow(deepest);
for (let depth = 4; depth <= deepest; depth += 2) {
  const trees = 2 ** (deepest - depth + 4);
  let nodes = 0;
  for (let i = 0; i < trees; i++) {
    nodes += count(grow(depth));
  }
  console.log(`${trees} trees of depth ${depth}: ${nodes}`);
}
console.log(`lasting ${count(lasting)}`);
