// Numbers as the report prints them: its decimal mark, a true minus, and no "−0.00".
"use strict";

class Numbers {
  // `decimals` are those to which a load is placed by hand.
  constructor(point, typicalSpan) {
    this.point = point;
    this.decimals = Math.max(3 - Math.floor(Math.log10(typicalSpan)), 0);
  }

  place(x) {
    return this.short(x, this.decimals + 1);
  }

  power(exponent) {
    return `10${[...String(exponent)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit] ?? "⁻").join("")}`;
  }

  // Round values between two, each [value, text], no more than about `most` of them.
  ticks(low, high, most) {
    const rough = (high - low) / most;
    const step = [1, 2, 5, 10].map((own) => own * 10 ** Math.floor(Math.log10(rough))).find((own) => own >= rough);
    const [first, last] = [Math.ceil(low / step - 1e-6), Math.floor(high / step + 1e-6)];
    const values = Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
    return values.map((value) => [value, this.fixed(value, -Math.floor(Math.log10(step) + 1e-9))]);
  }

  fixed(value, decimals) {
    const [whole, fraction] = Math.abs(value).toFixed(Math.min(Math.max(decimals, 0), 20)).split(".");
    const sign = value < 0 && /[1-9]/.test(whole + (fraction ?? "")) ? "−" : "";
    const grouped = whole.length > 4 ? whole.replace(/\B(?=(\d{3})+$)/g, "\u00a0") : whole;
    return sign + grouped + (fraction ? this.point + fraction : "");
  }

  // With the decimals that give `size` that many digits, so that a changing value keeps its decimal mark in place.
  beside(value, size, digits = 5) {
    return size ? this.fixed(value, digits - 1 - Math.floor(Math.log10(size))) : "0";
  }

  // Without zeros at the end.
  short(value, decimals) {
    const text = this.fixed(value, decimals);
    return text.includes(this.point) ? text.replace(/[.,]?0*$/, "") : text;
  }

  // Either decimal mark is taken; anything else gives NaN.
  parse(text) {
    const plain = text.replace(/\s/g, "").replace("−", "-").replace(",", ".");
    return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : NaN;
  }
}
