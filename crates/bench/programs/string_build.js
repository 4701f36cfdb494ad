function makePage(page) {
  const rows = [];
  for (let row = 1; row <= 20; row++) {
    let line = `row ${page}.${row}:`;
    for (let column = 1; column <= 6; column++) {
      line += " " + (page * row + column) % 1000;
    }
    rows.push(line);
  }
  return rows.join("\n");
}

function build(pages) {
  let length = 0, checksum = 0, ending = "";
  for (let page = 1; page <= pages; page++) {
    const text = makePage(page).toUpperCase();
    length += text.length;
    checksum = (checksum * 31 + text.charCodeAt(page % text.length)) % 1000003;
    ending = text.slice(-12);
  }
  console.log(`${length} ${checksum} ${ending}`);
}

build(Number(process.argv[2]));
