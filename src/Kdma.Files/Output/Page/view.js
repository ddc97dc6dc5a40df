// The stretch of time that the charts show. All factories share it.

// Zooming stops where a tick is wide enough to be seen, or where a pixel is the last digit of a time.
const FEWEST_TICKS_IN_VIEW = 4;
const DEEPEST_ZOOM = 1e9;

// The room on each side of a job that is zoomed to, as a share of its own length.
const ROUTE_MARGIN = 0.3;

class View {
  from = 0;
  to = 1;
  end = 1;

  constructor(onChange) {
    this.onChange = onChange;
  }

  get length() {
    return this.to - this.from;
  }

  get showsAll() {
    return this.length >= this.end;
  }

  /** Keeps a zoomed view where it is, so that schedules can be compared there. */
  setEnd(makespan) {
    const showedAll = this.showsAll;
    this.end = Math.max(1, makespan);
    this.show(this.from, showedAll ? this.end : this.length);
  }

  allowedLength(length) {
    const shortest = Math.max(FEWEST_TICKS_IN_VIEW, this.end / DEEPEST_ZOOM);
    return Math.min(Math.max(length, shortest), this.end);
  }

  show(from, length) {
    const allowed = this.allowedLength(length);
    this.from = clamp(from, 0, this.end - allowed);
    this.to = this.from + allowed;
    this.onChange();
  }

  showAll() {
    this.show(0, this.end);
  }

  showRoute({ start, end }) {
    const length = this.allowedLength((end - start) * (1 + 2 * ROUTE_MARGIN));
    this.show((start + end - length) / 2, length);
  }

  /** The anchor is the time that keeps its place on the screen. */
  zoom(factor, anchor = this.from + this.length / 2) {
    const length = this.allowedLength(this.length / factor);
    const share = clamp((anchor - this.from) / this.length, 0, 1);
    this.show(this.from + share * (this.length - length), length);
  }

  move(ticks) {
    this.show(this.from + ticks, this.length);
  }
}
