function quicksort(items, low, high) {
  while (low < high) {
    const pivot = items[(low + high) >> 1];
    let i = low, j = high;
    while (i <= j) {
      while (items[i] < pivot) {
        i++;
      }
      while (items[j] > pivot) {
        j--;
      }
      if (i <= j) {
        const held = items[i];
        items[i] = items[j];
        items[j] = held;
        i++;
        j--;
      }
    }
    quicksort(items, low, j);
    low = i;
  }
}

const n = Number(process.argv[2]);
const items = [];
let seed = 1;
for (let i = 0; i < n; i++) {
  seed = seed * 16807 % 2147483647;
  items.push(seed % 1000000);
}
quicksort(items, 0, n - 1);
let checksum = 0;
for (const item of items) {
  checksum = (checksum * 31 + item) % 1000003;
}
console.log(`${items[0]} ${items[n - 1]} ${checksum}`);
