// Influence lines, evaluated from the cubics that the engine exported. Nothing is solved here.
// These are classic scripts, because a browser loads no modules from disk.
"use strict";

class InfluenceLine {
  // The line of an effect at a section: {span, offset, side, x}, and `support` for a reaction.
  constructor(data, effect, section) {
    this.data = data;
    this.section = section;
    this.cubics = new Map(); // by span, in t from 0 to 1
    this.local = [0, 0, 0, 0]; // what a load adds that stands in the section's span, left of the section
    this.size = 0; // of the terms that were added up, against which rounding is measured
    if (effect === "R") this.add(data.reactions[section.support], 1);
    else this.blend(effect);
  }

  // The effect at the section follows from M, V, w and slope at its span's start, and from the load in between.
  blend(effect) {
    const { EI, start } = this.data.lines[this.section.span];
    const length = this.data.spans[this.section.span][1];
    const u = this.section.offset;
    const [a, b, c] = [u / EI, u ** 2 / (2 * EI), u ** 3 / (6 * EI)];
    const [weights, local] = {
      M: [[1, u, 0, 0], [-u, 1, 0, 0]],
      V: [[0, 1, 0, 0], [-1, 0, 0, 0]],
      w: [[-b, -c, 1, u], [c, -b, a / 2, -1 / (6 * EI)]],
    }[effect];
    weights.forEach((weight, index) => this.add(start[index], weight));
    this.local = local.map((coefficient, power) => coefficient * length ** power);
    if (!this.cubics.has(this.section.span)) this.cubics.set(this.section.span, [0, 0, 0, 0]);
  }

  add([first, scale, ...coefficients], weight) {
    if (!weight) return;
    coefficients.forEach((coefficient, index) => {
      const span = first + (index >> 2);
      if (!this.cubics.has(span)) this.cubics.set(span, [0, 0, 0, 0]);
      this.cubics.get(span)[index & 3] += weight * scale * coefficient;
      this.size = Math.max(this.size, Math.abs(weight * scale * coefficient));
    });
  }

  // From left to right: {from, to} in x, with the cubic and the span {start, length} that its t runs over.
  get pieces() {
    return (this.cut ??= [...this.cubics.keys()].sort((a, b) => a - b).flatMap((span) => {
      const [start, length] = this.data.spans[span];
      const piece = { span, start, length, from: start, to: start + length, cubic: this.cubics.get(span) };
      if (span !== this.section.span) return [piece];
      const left = piece.cubic.map((coefficient, power) => coefficient + this.local[power]);
      return [{ ...piece, to: this.section.x, cubic: left, side: -1 }, { ...piece, from: this.section.x, side: 1 }];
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
      const [a0, a1, a2, a3] = piece.cubic;
      const integral = (x) => {
        const t = (x - piece.start) / piece.length;
        return piece.length * t * (a0 + t * (a1 / 2 + t * (a2 / 3 + (t * a3) / 4)));
      };
      total += integral(Math.min(to, piece.to)) - integral(Math.max(from, piece.from));
    }
    return total;
  }

  // Points [x, η] to draw between two places; a jump gets two points at one x.
  outline(from, to) {
    return this.pieces.flatMap((piece) => {
      const [left, right] = [Math.max(from, piece.from), Math.min(to, piece.to)];
      if (left > right) return [];
      const places = Array.from({ length: 17 }, (_, step) => left + ((right - left) * step) / 16);
      return places.map((x) => [x, InfluenceLine.onPiece(piece, x)]);
    });
  }

  // The largest ordinate in magnitude, roughly; 0 where the terms cancel, as they do for the moment at a hinge.
  get peak() {
    this.largest ??= this.outline(0, this.data.length).reduce((most, [, y]) => Math.max(most, Math.abs(y)), 0);
    return this.largest > 1e-7 * this.size ? this.largest : 0;
  }

  static onPiece({ start, length, cubic: [a0, a1, a2, a3] }, x) {
    const t = (x - start) / length;
    return a0 + t * (a1 + t * (a2 + t * a3));
  }
}
