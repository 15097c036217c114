// The page is whole without this script. It only adds sorting, filtering, and help with folding.
"use strict";

const collator = new Intl.Collator(undefined, { numeric: true });

// A number such as 1e-400 is beyond a float, so it is compared by its sign and its logarithm.
function numberKey(text) {
  const [mantissa, exponent = 0] = text.replace(/[,%>]/g, "").replace("∞", "Infinity").split("e");
  const value = parseFloat(mantissa);
  const sign = Math.sign(value);
  return { sign, size: sign ? sign * (Math.log10(Math.abs(value)) + Number(exponent)) : 0 };
}

function compareNumbers(a, b) {
  return a.sign - b.sign || (a.size === b.size ? 0 : a.size - b.size);
}

// Rows with nothing in the column come last, in both directions.
function sortBy(table, heading) {
  const isNumber = heading.classList.contains("number");
  const before = heading.getAttribute("aria-sort");
  const descending = before ? before === "ascending" : isNumber;
  const compare = isNumber ? compareNumbers : collator.compare;
  const filled = [];
  const empty = [];
  for (const row of table.tBodies[0].rows) {
    const cell = row.cells[heading.cellIndex];
    const text = (cell.dataset.value ?? cell.textContent).trim();
    const key = isNumber ? numberKey(text) : text;
    (text === "" || Number.isNaN(key.sign) ? empty : filled).push({ row, key });
  }
  filled.sort((a, b) => (descending ? compare(b.key, a.key) : compare(a.key, b.key)));

  const body = table.tBodies[0];
  body.replaceChildren(); // taking the rows out one by one is slow
  for (const { row } of [...filled, ...empty]) body.append(row);
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
}

function filterBy(table, filter) {
  const wanted = filter.querySelector("input").value.trim().toLowerCase();
  const rows = [...table.tBodies[0].rows];
  for (const row of rows) {
    const words = [...row.querySelectorAll("th, .word")];
    row.hidden = !words.some((cell) => cell.textContent.toLowerCase().includes(wanted));
  }
  const shown = rows.filter((row) => !row.hidden).length;
  filter.querySelector("output").textContent = wanted ? `${shown} of ${rows.length} rows` : "";
  filter.classList.toggle("idle", !wanted);
}

for (const holder of document.querySelectorAll(".table")) {
  const table = holder.querySelector("table");
  for (const heading of table.tHead.rows[0].cells) {
    const button = document.createElement("button");
    const printed = document.createElement("span"); // A browser prints a button on the first sheet only.
    printed.className = "printed";
    printed.textContent = heading.textContent;
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sortBy(table, heading));
    heading.append(button, printed);
  }
  const filter = holder.querySelector(".filter");
  if (filter) {
    filter.hidden = false;
    filter.addEventListener("input", () => filterBy(table, filter));
    // After Back, the browser restores the filter's text, and sends no input event.
    addEventListener("pageshow", () => setTimeout(filterBy, 0, table, filter));
  }
}

for (const button of document.querySelectorAll(".controls button")) {
  button.parentElement.hidden = false;
  button.addEventListener("click", () => {
    for (const fold of button.closest("section").querySelectorAll("details")) {
      fold.open = button.value === "unfold";
    }
  });
}

// Not every browser unfolds the target of a link, or prints what the style sheet unfolds.
addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#n']");
  let fold = link && document.getElementById(link.hash.slice(1));
  while ((fold = fold?.parentElement.closest("details"))) fold.open = true;
});

addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("details:not([open], .huge, .huge *)");
  for (const fold of folded) fold.open = true;
  addEventListener("afterprint", () => folded.forEach((fold) => (fold.open = false)), { once: true });
});
