// The explorer's controls: what is chosen, and where the load stands.
"use strict";

class Explorer {
  constructor(root) {
    this.root = root;
    root.hidden = false;
    this.data = JSON.parse(root.querySelector("#explorer-data").textContent);
    this.numbers = new Numbers(this.data.point, this.data.length / this.data.count);
    this.sheet = new Sheet(root.querySelector(".explorer-drawing"), this.data);
    this.drawing = new Drawing(this.sheet, this.numbers);
    this.plot = new LinePlot(this.sheet, this.numbers);
    this.link = new Link(this, root.querySelector(".explorer-link"));
    this.controls = Object.fromEntries([...root.querySelectorAll("[name]")].map((control) => [control.name, control]));
    this.listen();
    const state = Link.read(this.data);
    state ? this.restore(state) : this.start();
  }

  // It opens on the first traffic entry at its worst, or on the unit load at the middle section.
  start() {
    if (this.data.loads.length > 1) this.controls.load.value = "1 0";
    const [index, sense] = this.load.worst.M ?? [Math.floor(this.sections.listed.length / 2), 0];
    this.choose(this.sections.listed[index]);
    this.govern(this.load.governing.M[2 * index + sense] ? sense : 1 - sense);
  }

  restore({ effect, x, side, load, variant, sense, front, facing }) {
    this.controls.effect.value = effect;
    this.controls.load.value = `${load} ${variant}`;
    this.choose(this.sections.at(x, side));
    if (sense !== null || front === null || !this.hasVehicle) this.govern(sense ?? 0);
    else this.drive(facing, front);
    if (front !== null && this.hasVehicle) this.moveTo(front);
  }

  get effect() {
    return this.controls.effect.value;
  }

  get sections() {
    return new Sections(this.data, this.effect, this.numbers);
  }

  get load() {
    return this.data.loads[this.controls.load.value.split(" ")[0]];
  }

  get alternative() {
    return this.load.alternatives[this.controls.load.value.split(" ")[1]];
  }

  get hasVehicle() {
    return this.alternative.axles.length > 0 || this.alternative.track !== null;
  }

  listen() {
    const touch = () => (this.isTouched = true);
    for (const type of ["input", "change", "click", "pointerdown"]) this.root.addEventListener(type, touch, true);
    const on = (name, type, act) => this.controls[name].addEventListener(type, act);
    const typed = (name, act) => on(name, "change", () => {
      const x = this.numbers.parse(this.controls[name].value);
      Number.isNaN(x) ? this.show() : act(x);
    });
    on("effect", "change", () => this.restand(this.sections.at(this.line.section.x)));
    on("section", "input", () => this.restand(this.sections.listed[this.controls.section.value]));
    typed("cut", (x) => this.restand(this.sections.at(x)));
    on("load", "change", () => this.restand(this.line.section));
    on("position", "input", () => this.moveTo(Number(this.controls.position.value)));
    typed("x", (x) => this.moveTo(x));
    on("turn", "click", () => this.drive(-this.stand.facing, this.movable().extent[this.stand.facing > 0 ? 0 : 1]));
    on("maximum", "click", () => this.govern(0));
    on("minimum", "click", () => this.govern(1));
    on("worst", "click", () => {
      const [index, sense] = this.load.worst[this.effect];
      this.choose(this.sections.listed[index]);
      this.govern(sense);
    });
    this.root.querySelector("form").addEventListener("submit", (event) => event.preventDefault());
    this.listenForDrags(this.sheet.svg);
    new ResizeObserver(() => this.sheet.measure() && this.show()).observe(this.sheet.svg);
  }

  listenForDrags(svg) {
    let grip = null; // from the pointer to the front of the load
    const follow = (event) => {
      if (grip !== null) this.moveTo(Number((this.sheet.placeOf(event) + grip).toFixed(this.numbers.decimals)));
    };
    svg.addEventListener("pointerdown", (event) => {
      if (!this.hasVehicle || event.button !== 0) return;
      const [x, stand] = [this.sheet.placeOf(event), this.movable()];
      const [left, right] = stand.extent;
      const slack = 14 / this.sheet.scale;
      const isOnIt = x >= left - slack && x <= right + slack;
      grip = stand.front - (isOnIt && right > left ? x : (left + right) / 2);
      svg.setPointerCapture(event.pointerId);
      if (event.pointerType === "mouse" && !isOnIt) follow(event); // a finger may only be about to scroll
    });
    svg.addEventListener("pointermove", follow);
    svg.addEventListener("lostpointercapture", () => (grip = null));
  }

  // `index` is that of the section among those listed, or of the nearest one.
  choose(section) {
    const { listed } = this.sections;
    this.index = listed.includes(section) ? listed.indexOf(section) : this.sections.nearest(section.x);
    this.line = new InfluenceLine(this.data, this.effect, section);
    this.sheet.frame(section);
  }

  // Lane loads and convoys were placed for one line, so on another the vehicle stands alone where it was.
  restand(section) {
    this.choose(section);
    if (!this.hasVehicle) return this.govern(this.sense ?? 0);
    const { from, to } = this.sheet.view;
    this.drive(this.stand.facing, this.stand.front >= from && this.stand.front <= to ? this.stand.front : section.x);
  }

  drive(facing, front) {
    this.sense = null;
    this.setStand(Stand.vehicle(this.alternative, facing, front));
  }

  movable() {
    if (!this.remark || this.stand.isWhole(this.data.length)) return this.stand;
    return Stand.vehicle(this.alternative, this.stand.facing, this.stand.front ?? this.line.section.x);
  }

  moveTo(x) {
    const stand = this.movable();
    const [least, most] = stand.range(this.sheet.view);
    this.setStand(stand.movedTo(Math.min(Math.max(x, least), most)));
  }

  // Take the engine's position for the maximum (sense 0) or the minimum (1).
  govern(sense) {
    const [placement, section] = [this.load.governing[this.effect][2 * this.index + sense], this.sections.listed[this.index]];
    const isOwn = section === this.line.section;
    this.sense = sense;
    if (!placement) return this.setStand(new Stand(this.alternative, this.alternative.direction || 1), isOwn ? "none" : "noneNear");
    this.controls.load.value = `${this.data.loads.indexOf(this.load)} ${placement[0]}`;
    const stand = Stand.governing(this.load, placement, section, this.data.length);
    this.setStand(stand, isOwn ? ["maximum", "minimum"][sense] : "near");
  }

  // Only a position from the engine comes with a remark.
  setStand(stand, remark = "") {
    Object.assign(this, { stand, remark });
    this.show();
  }

  show() {
    this.sheet.frame(this.line.section);
    this.draw();
    this.showControls();
    showSum(this.root, this.numbers, this.line, this.stand);
    this.root.querySelector(".explorer-sum .remark").textContent = this.remarks().filter(Boolean).join(" ");
    this.link.update(this.isTouched);
  }

  draw() {
    this.drawing.draw(this.line, this.stand, this.load.deflection);
    this.plot.draw(this.line, this.stand);
    this.sheet.show();
  }

  showControls() {
    const { section, cut, position, x, turn, worst } = this.controls;
    const { numbers, data } = this;
    section.max = this.sections.listed.length - 1;
    section.value = this.index;
    cut.value = numbers.place(this.line.section.x);
    const name = (this.root.querySelector(".section-name").textContent = this.sections.name(this.line.section));
    section.ariaValueText = `${cut.value} ${data.units.length}, ${name}`;
    worst.hidden = !this.load.worst[this.effect];
    position.closest(".control").hidden = !this.hasVehicle;
    turn.hidden = this.alternative.axles.length < 2 || this.alternative.direction !== 0;
    const stand = this.hasVehicle ? this.movable() : null;
    x.value = stand === this.stand ? numbers.place(stand.front) : ""; // the front of a partial vehicle is not known
    if (!stand) return;
    const step = 10 ** (1 - numbers.decimals);
    const [least, most] = stand.range(this.sheet.view);
    const onGrid = (value, round) => (round(value / step) * step).toFixed(numbers.decimals);
    Object.assign(position, { min: onGrid(least, Math.floor), max: onGrid(most, Math.ceil), step: step.toPrecision(1) });
    position.value = stand.front;
    position.ariaValueText = `${numbers.place(stand.front)} ${data.units.length}`;
  }

  remarks() {
    const { words, length, tolerance, units } = this.data;
    const { from, to } = this.sheet.view;
    const { udl, convoy, start, end } = this.alternative;
    const place = (x) => `${this.numbers.place(x)}\u00a0${units.length}`;
    const between = (text, left, right) => text.replace("{start}", place(left)).replace("{end}", place(right));
    const isAlone = !this.stand.lanes.length && (udl || (convoy && this.stand.isSingle));
    return [
      words[this.remark]?.replace("{x}", place(this.sections.listed[this.index].x)) ?? (isAlone && words.alone),
      (start !== null || end !== null) && between(words.confined, start ?? 0, end ?? length),
      to - from < length - tolerance && between(words.shown, from, to),
    ];
  }
}

new Explorer(document.getElementById("explorer"));
