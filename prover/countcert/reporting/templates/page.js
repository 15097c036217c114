// The page is whole without this. It only adds sorting, filtering, and two buttons for the outline.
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
    row.hidden = ![...row.cells].some((cell) => cell.textContent.toLowerCase().includes(wanted));
  }
  const shown = rows.filter((row) => !row.hidden).length;
  filter.querySelector("output").textContent = wanted ? `${shown} of ${rows.length} rows` : "";
  filter.classList.toggle("idle", !wanted);
}

for (const holder of document.querySelectorAll(".table")) {
  const table = holder.querySelector("table");
  for (const heading of table.tHead.rows[0].cells) {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sortBy(table, heading));
    heading.append(button);
  }
  const filter = holder.querySelector(".filter");
  if (filter) {
    filter.hidden = false;
    filter.addEventListener("input", () => filterBy(table, filter));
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
