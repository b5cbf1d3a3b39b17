// The explorer's sum: its value, and the table of its terms.
"use strict";

function showSum(root, numbers, line, stand) {
  const { words, units, length, count } = line.data;
  const unit = { M: `${units.force}·${units.length}`, V: units.force, w: units.length, R: units.force }[line.effect];
  const terms = stand.terms(line);
  const total = terms.reduce((sum, term) => sum + term.product, 0);
  // The decimals follow what this load could give, so that they stay put while it is dragged.
  const { axles, track, udl, factor } = stand.alternative;
  const weight = axles.reduce((sum, [, own]) => sum + own, 0) + (track ? track[0] * track[1] : 0);
  const size = Math.max(line.peak * factor * (weight || (udl * length) / count), line.peak && Math.abs(total));

  const hasFactor = terms.some((term) => term.factor && term.factor !== 1);
  const kinds = new Set(terms.map((term) => (term.places.length > 1 ? "q·Ω" : "P·η")));
  const formula = [...(kinds.size ? kinds : ["P·η"])].map((kind) => `Σ ${hasFactor ? "f·" : ""}${kind}`).join(" + ");
  const element = (name, text) => Object.assign(document.createElement(name), { textContent: text });
  const value = Object.assign(element("data", numbers.beside(total, size)), { value: total });
  const italics = `${line.effect} = ${formula} = `.split(/([A-Za-zηΩ])/).map((part, at) => (at % 2 ? element("i", part) : part));
  root.querySelector(".sum").replaceChildren(...italics, value, `\u00a0${unit}`);

  const rows = terms.map((term) => {
    const isStrip = term.places.length > 1;
    const cells = [
      words[term.kind],
      term.places.map((x) => numbers.fixed(x, numbers.decimals + 1)).join(" … "),
      numbers.short(term.amount, 5 - Math.floor(Math.log10(term.amount || 1))),
      numbers.beside(term.ordinate, line.peak * (isStrip ? term.places[1] - term.places[0] : 1), 6),
      numbers.short(term.factor, 4),
      numbers.beside(term.product, size),
    ];
    const row = document.createElement("tr");
    row.append(...cells.map((text) => element("td", text)));
    return row;
  });
  root.querySelector("tbody").replaceChildren(...rows);
}
