const SYLLABLES = ["ba", "ka", "dho", "ri", "mee", "sha", "lu", "xa", "qo", "ni", "waa", "ge", "fu"];
let seed = 1;

function random(below) {
  seed = seed * 16807 % 2147483647;
  return seed % below;
}

function makeLine() {
  const words = [];
  for (let i = 0; i < 10; i++) {
    let word = "";
    for (let left = random(4); left >= 0; left--) {
      word += SYLLABLES[random(13)];
    }
    words.push(word);
  }
  return words.join(" ");
}

function countWords(lines, n) {
  const counts = new Map();
  for (let i = 0; i < n; i++) {
    for (const word of lines[i % lines.length].split(" ")) {
      counts.set(word, (counts.get(word) ?? 0) + 1);
    }
  }
  return counts;
}

const n = Number(process.argv[2]);
const lines = Array.from({ length: Math.floor(n / 20) + 1 }, makeLine);
let distinct = 0, best = "", most = 0;
for (const [word, count] of countWords(lines, n)) {
  distinct++;
  if (count > most || (count === most && word < best)) {
    best = word;
    most = count;
  }
}
console.log(`${distinct} ${best} ${most}`);
