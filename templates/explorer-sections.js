// The sections of one effect: those listed in the data, which have governing positions, and any that is typed.
"use strict";

class Sections {
  constructor(data, effect, numbers) {
    Object.assign(this, { data, effect, numbers, listed: data.sections[effect] });
  }

  // The index of the listed section nearest to x; of the two at a jump, that on the given side.
  nearest(x, side = 1) {
    const distances = this.listed.map((own) => Math.abs(own.x - x) + (own.side !== side) * this.data.tolerance);
    return distances.indexOf(Math.min(...distances));
  }

  // The section at x. It is a listed one if it reads the same, if it is a reaction's, or if x is not on offer.
  at(x, side = 1) {
    const { offered, elements } = this.data;
    const listed = this.listed[this.nearest(x, side)];
    const holds = (own) => elements[own][0] <= x && x <= elements[own][0] + elements[own][1];
    const element = Object.keys(offered).map(Number).findLast(holds);
    const isListed = this.numbers.place(listed.x) === this.numbers.place(x);
    return isListed || this.effect === "R" || element === undefined ? listed : { element, x, side: 1, span: offered[element].span };
  }

  name({ span, side, support, sided }) {
    const { words } = this.data;
    const atSupport = sided ? (side < 0 ? words.leftOf : words.rightOf) : words.atSupport;
    return support === undefined ? words.inSpan.replace("{span}", span + 1) : atSupport.replace("{support}", support);
  }
}
