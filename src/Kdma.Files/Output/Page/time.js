// Every time on the page is worded here, as PlanClock does for the other files. Times are whole ticks.

const clock = {
  /** A moment of the plan, where a heading or an axis gives the unit. Made of digits, as dividing would round. */
  moment(ticks) {
    const decimals = String(shop.ticksPerUnit).length - 1;
    const digits = String(Math.round(ticks)).padStart(decimals + 1, "0");
    const whole = digits.slice(0, digits.length - decimals);
    const fraction = digits.slice(whole.length).replace(/0+$/, "");
    return fraction === "" ? whole : `${whole}.${fraction}`;
  },

  /** A moment within a sentence. */
  at(ticks) {
    return `${clock.moment(ticks)} ${shop.unit}`;
  },

  period(start, end) {
    return `${clock.moment(start)} to ${clock.at(end)}`;
  },

  heading(what) {
    return `${what} (${shop.unit})`;
  },

  /** Round moments for an axis, at most about this many. */
  marks(from, to, count) {
    const least = Math.max(1, (to - from) / count);
    const power = 10 ** Math.floor(Math.log10(least));
    const step = power * [1, 2, 5, 10].find(factor => power * factor >= least);
    const first = Math.ceil(from / step);
    const last = Math.floor(to / step);
    return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
  },
};
