// On a phone, a table of the summary or of verdicts that is too wide becomes a list: a card for each row, each value under its head.
"use strict";

(() => {
  const tables = [...document.querySelectorAll(".chapter:first-of-type .table table, .verdicts table, .comparison .table table")];
  for (const table of tables) {
    const heads = [...table.tHead?.rows[0].cells ?? []].flatMap((head) => {
      const parts = [...head.childNodes].map((node) => (node.matches?.(".unit") ? `, ${node.textContent}` : node.textContent));
      return Array(head.colSpan).fill(parts.join("").replace(/^, /, "").trim());
    });
    for (const row of table.querySelectorAll("tbody tr")) {
      [...row.cells].forEach((cell, index) => {
        if (index && cell.colSpan === 1 && heads[index]) cell.dataset.head = heads[index];
        cell.classList.toggle("blank", !cell.textContent.trim());
      });
    }
  }

  let width = null; // a phone also resizes when its address bar slides away
  const fit = () => {
    if (width === (width = innerWidth)) return;
    for (const table of tables) table.classList.remove("cards");
    const wide = tables.filter((table) => table.offsetWidth > table.parentElement.clientWidth + 1);
    for (const table of wide) table.classList.add("cards");
  };
  addEventListener("resize", fit);
  fit();
  document.fonts.ready.then(() => ((width = null), fit()));
})();
