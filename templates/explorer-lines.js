// Influence lines, evaluated from the polynomials that the engine exported. Nothing is solved here.
// These are classic scripts, because a browser loads no modules from disk.
"use strict";

// Coefficients run from the constant upward.
const Polynomial = {
  at: (coefficients, t) => coefficients.reduceRight((sum, coefficient) => sum * t + coefficient, 0),
  integral: (coefficients, t) => t * coefficients.reduceRight((sum, own, power) => sum * t + own / (power + 1), 0),
  addTo(sum, coefficients, weight) {
    coefficients.forEach((coefficient, power) => (sum[power] = (sum[power] ?? 0) + weight * coefficient));
    return sum;
  },
};

class InfluenceLine {
  static STEPS = 16; // of a drawn curve, on each element
  static ROUNDING = 1e-7; // a line that is smaller than this share of its terms is zero

  // The line of an effect at a section: {element, x, side}, and `support` for a reaction.
  constructor(data, effect, section) {
    Object.assign(this, { data, effect, section });
    this.polynomials = new Map([[section.element, []]]); // by element, in t from 0 to 1
    this.local = []; // what a load adds that stands on the section's element, left of the section
    this.size = 0;
    if (effect === "R") this.add(data.reactions[section.support], 1);
    else this.blend(effect);
  }

  // The effect follows from w, turn, V and M at the element's start, and from the load in between.
  blend(effect) {
    const [start, length] = this.data.elements[this.section.element];
    const { kind, lines } = this.data.offered[this.section.element];
    const { transfer, local } = this.data.kinds[kind];
    transfer[effect].forEach((polynomial, part) => {
      const weight = Polynomial.at(polynomial, (this.section.x - start) / length);
      this.add(lines[part], weight);
      Polynomial.addTo(this.local, local[part], weight);
    });
  }

  add([first, scale, ...polynomials], weight) {
    if (!weight) return;
    polynomials.forEach((coefficients, index) => {
      this.polynomials.set(first + index, Polynomial.addTo(this.polynomials.get(first + index) ?? [], coefficients, weight * scale));
      this.size = Math.max(this.size, ...coefficients.map((own) => Math.abs(weight * scale * own)));
    });
  }

  // From left to right: {from, to} in x, with the polynomial and the element {start, length} that its t runs over.
  get pieces() {
    return (this.cut ??= [...this.polynomials.keys()].sort((a, b) => a - b).flatMap((element) => {
      const [start, length] = this.data.elements[element];
      const piece = { start, length, from: start, to: start + length, polynomial: this.polynomials.get(element) };
      if (element !== this.section.element) return [piece];
      const left = Polynomial.addTo([...piece.polynomial], this.local, 1);
      return [{ ...piece, to: this.section.x, polynomial: left, side: -1 }, { ...piece, from: this.section.x, side: 1 }];
    }));
  }

  // A load right on the section stands on the given side of it, or else, as in a load case, away from the cut.
  ordinate(x, side = 0) {
    const { tolerance } = this.data;
    if (Math.abs(x - this.section.x) <= tolerance) {
      return InfluenceLine.onPiece(this.pieces.find((piece) => piece.side === (side || -this.section.side)), x);
    }
    const piece = this.pieces.find(({ from, to }) => from - tolerance <= x && x <= to + tolerance);
    return piece ? InfluenceLine.onPiece(piece, x) : 0;
  }

  area(from, to) {
    let total = 0;
    for (const piece of this.pieces) {
      if (piece.to <= from || piece.from >= to) continue;
      const integral = (x) => piece.length * Polynomial.integral(piece.polynomial, (x - piece.start) / piece.length);
      total += integral(Math.min(to, piece.to)) - integral(Math.max(from, piece.from));
    }
    return total;
  }

  // Points [x, η] to draw between two places; a jump gets two points at one x.
  outline(from, to, steps = InfluenceLine.STEPS) {
    return this.pieces.flatMap((piece) => {
      const [left, right] = [Math.max(from, piece.from), Math.min(to, piece.to)];
      if (left > right) return [];
      const places = Array.from({ length: steps + 1 }, (_, step) => left + ((right - left) * step) / steps);
      return places.map((x) => [x, InfluenceLine.onPiece(piece, x)]);
    });
  }

  // The point [x, η] with the greatest (sense 1) or least (−1) ordinate between two places.
  extreme(from, to, sense) {
    const best = (points) => points.reduce((most, point) => (sense * point[1] > sense * most[1] ? point : most));
    const [x] = best(this.outline(from, to));
    const near = this.pieces.filter((piece) => piece.from <= x && x <= piece.to);
    const step = Math.max(...near.map((piece) => piece.length)) / InfluenceLine.STEPS;
    return best(this.outline(Math.max(from, x - step), Math.min(to, x + step), InfluenceLine.STEPS ** 2));
  }

  // The largest ordinate in magnitude, roughly; 0 where the terms cancel, as they do for the moment at a hinge.
  get peak() {
    this.largest ??= this.outline(0, this.data.length).reduce((most, [, y]) => Math.max(most, Math.abs(y)), 0);
    return this.largest > InfluenceLine.ROUNDING * this.size ? this.largest : 0;
  }

  static onPiece({ start, length, polynomial }, x) {
    return Polynomial.at(polynomial, (x - start) / length);
  }
}
