// Loads standing on the bridge, and the terms that they add up to on an influence line.
"use strict";

class Stand {
  // `axles` are {x, weight, side, counted}; `tracks` and `lanes` are [from, to].
  constructor(alternative, facing, axles = [], tracks = [], lanes = []) {
    Object.assign(this, { alternative, facing, axles, tracks, lanes });
  }

  // One vehicle and nothing else, with its front as near to `front` as its limits allow, and facing as it may.
  static vehicle(alternative, wantedFacing, front) {
    const facing = alternative.direction || wantedFacing;
    const length = alternative.track?.[0] ?? alternative.axles.at(-1)[0];
    const [least, most] = Stand.fronts(alternative.start ?? -Infinity, alternative.end ?? Infinity, length, facing);
    const x = Math.min(Math.max(front, least), most);
    const axles = alternative.axles.map(([behind, weight]) => ({ x: x - facing * behind, weight, counted: true }));
    const tracks = alternative.track ? [[x, x - facing * alternative.track[0]].sort((a, b) => a - b)] : [];
    return new Stand(alternative, facing, axles, tracks);
  }

  // A governing position as the engine exported it, with rounding taken off the places where a line jumps.
  static governing(load, [index, facing, axles, tracks, lanes], section, length) {
    const pairs = (ends) => ends.flatMap((end, at) => (at % 2 ? [] : [[end, ends[at + 1]]]));
    const placed = axles.map(([x, weight, side = 0, counted = 1]) => (
      { x: side ? section.x : Math.min(x, length), weight, side, counted: Boolean(counted) }
    ));
    return new Stand(load.alternatives[index], facing, placed, pairs(tracks), pairs(lanes));
  }

  // The least and the greatest x of the front of a load of that length that stands wholly between two places.
  static fronts(start, end, length, facing) {
    return facing > 0 ? [start + length, end] : [start, end - length];
  }

  // Its front may go from where the load enters the view to where it has left it, but never past its limits.
  range({ from, to }) {
    const length = this.extent[1] - this.extent[0];
    const [least, most] = Stand.fronts(this.alternative.start ?? -Infinity, this.alternative.end ?? Infinity, length, this.facing);
    return Stand.fronts(from - length, to + length, length, this.facing).map((x) => Math.min(Math.max(x, least), most));
  }

  // The first and the last x of its vehicles, or null if there are none.
  get extent() {
    const places = [...this.axles.map((axle) => axle.x), ...this.tracks.flat()];
    return places.length ? [Math.min(...places), Math.max(...places)] : null;
  }

  get front() {
    return this.extent?.[this.facing > 0 ? 1 : 0];
  }

  get isSingle() {
    return this.axles.length <= this.alternative.axles.length && this.tracks.length <= 1;
  }

  // The engine leaves out what stands off the bridge, and a vehicle with a part missing must not be driven on.
  isWhole(length) {
    const { axles, track } = this.alternative;
    if (track) {
      const entire = ([from, to]) => Math.abs(to - from - track[0]) < 1e-5 * track[0] && from >= 0 && to <= length;
      return this.tracks.length > 0 && this.tracks.every(entire);
    }
    const inOrder = [...this.axles].sort((a, b) => this.facing * (b.x - a.x));
    const matches = (axle, index) => axle.counted && Math.abs(axle.weight / axles[index % axles.length][1] - 1) < 1e-9;
    return inOrder.length > 0 && inOrder.length % axles.length === 0 && inOrder.every(matches);
  }

  // The vehicles move as one; the lane load stays.
  movedTo(front) {
    const shift = front - this.front;
    const axles = this.axles.map(({ x, weight }) => ({ x: x + shift, weight, counted: true }));
    const tracks = this.tracks.map((ends) => ends.map((end) => end + shift));
    return new Stand(this.alternative, this.facing, axles, tracks, this.lanes);
  }

  terms(line) {
    const { impact, factor, udl, track } = this.alternative;
    const { length, tolerance } = line.data;
    const axles = this.axles.filter(({ x }) => x >= -tolerance && x <= length + tolerance).map((axle) => ({
      kind: axle.counted ? "axle" : "relieving",
      places: [axle.x],
      amount: axle.weight,
      ordinate: line.ordinate(axle.x, axle.side),
      factor: axle.counted ? factor * impact : 0,
    }));
    const strips = (kind, runs, amount, own) => runs
      .map(([from, to]) => [Math.max(from, 0), Math.min(to, length)])
      .filter(([from, to]) => to > from)
      .map((places) => ({ kind, places, amount, ordinate: line.area(...places), factor: own }));
    const terms = [
      ...axles,
      ...strips("track", this.tracks, track?.[1], factor * impact),
      ...strips("lane", this.lanes, udl, factor),
    ];
    return terms.map((term) => ({ ...term, product: term.factor * term.amount * term.ordinate }));
  }

  effect(line) {
    return this.terms(line).reduce((sum, term) => sum + term.product, 0);
  }
}
