class Counter {
  constructor(step) {
    this.step = step;
    this.count = 0;
  }

  value() {
    return this.count;
  }

  tick() {
    this.count += this.step;
    return this;
  }
}

class Dial extends Counter {
  constructor(step, top) {
    super(step);
    this.top = top;
  }

  tick() {
    super.tick();
    if (this.count >= this.top) {
      this.count -= this.top;
    }
    return this;
  }
}

function drive(counter, times) {
  let total = 0;
  for (let i = 0; i < times; i++) {
    total += counter.tick().value();
  }
  return total;
}

const counter = new Counter(1);
const dial = new Dial(7, 60);
const rounds = Number(process.argv[2]);
let total = 0;
for (let round = 0; round < rounds; round++) {
  total += drive(counter, 10) + drive(dial, 10);
}
console.log(`${counter.value()} ${dial.value()} ${total}`);
