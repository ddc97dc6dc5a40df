// Every time on the page is worded here, as PlanClock and ClockMarks do for the other files. Times are whole ticks.

const SECONDS_PER_HOUR = 3600;
const DAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

// In minutes. Longer distances take some of the days.
const CLOCK_STEPS = [1, 5, 15, 30, 60, 120, 180, 360, 720, 1440];

/** Made of digits, as dividing would round. */
function inUnits(ticks) {
  const decimals = String(shop.ticksPerUnit).length - 1;
  const digits = String(Math.round(ticks)).padStart(decimals + 1, "0");
  const whole = digits.slice(0, digits.length - decimals);
  const fraction = digits.slice(whole.length).replace(/0+$/, "");
  return fraction === "" ? whole : `${whole}.${fraction}`;
}

const lengthOf = ticks => `${inUnits(ticks)} ${shop.unit}`;

/** A plan without a start counts working time. */
const workingClock = {
  breaks: [],

  /** When something starts or ends, where a heading gives the unit. */
  start: inUnits,
  end: inUnits,

  /** An end within a sentence. */
  at: lengthOf,

  period: (start, end) => `${inUnits(start)} to ${lengthOf(end)}`,
  heading: what => `${what} (${shop.unit})`,
  widestMark: inUnits,

  /** Round moments for an axis, at most about this many. */
  marks(from, to, count) {
    const least = Math.max(1, (to - from) / count);
    const power = 10 ** Math.floor(Math.log10(least));
    const step = power * [1, 2, 5, 10].find(factor => power * factor >= least);
    const first = Math.ceil(from / step);
    const times = Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
    return times.map(time => ({ time, label: inUnits(time) }));
  },
};

/** Within each piece of the calendar, the local clock runs evenly. Its dates are kept as if they were in UTC. */
function calendarClock(calendar) {
  const toSeconds = ticks => Math.round(ticks * SECONDS_PER_HOUR / shop.ticksPerHour);
  const toTicks = seconds => seconds * shop.ticksPerHour / SECONDS_PER_HOUR;
  const pieces = calendar.map(([from, local, followsBreak], index) =>
    ({ from, until: calendar[index + 1]?.[0] ?? Infinity, local, followsBreak }));

  const dateIn = (piece, seconds) => new Date((piece.local + seconds - piece.from) * 1000);
  const timeOfDay = date => date.toISOString().slice(11, 19).replace(/:00$/, "");
  const dayOf = date => `${DAYS[date.getUTCDay()]} ${date.toISOString().slice(0, 10)}`;
  const shortDayOf = date => `${DAYS[date.getUTCDay()]} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;

  /** At a break, work starts after it and ends before it. */
  function moment(ticks, isEnd) {
    const seconds = toSeconds(ticks);
    const index = firstIndex(pieces.length, each => pieces[each].until > (isEnd ? seconds - 1 : seconds));
    const date = dateIn(pieces[index], seconds);
    return `${dayOf(date)} ${timeOfDay(date)}`;
  }

  /** Each names its day, unless the one before it did. A shift's beginning goes before a round time near it. */
  function marks(fromTicks, toTicksOfView, count) {
    const [from, to] = [toSeconds(fromTicks), toSeconds(toTicksOfView)];
    const least = Math.max(1, (to - from) / count);
    const step = 60 * (CLOCK_STEPS.find(minutes => minutes * 60 >= least) ?? CLOCK_STEPS.at(-1));
    const found = [];
    let previous = { seconds: -Infinity };
    for (const piece of pieces.filter(each => each.until > from && each.from <= to)) {
      const first = Math.max(from, piece.from);
      const intoStep = (piece.local + first - piece.from) % step;
      for (let round = first - intoStep; round < piece.until && round <= to; round += step) {
        const seconds = Math.max(round, piece.from);
        const crowdsNext = seconds > piece.from && piece.until - seconds < least && piece.until <= to;
        if (seconds >= from && seconds - previous.seconds >= least && !crowdsNext) {
          const date = dateIn(piece, seconds);
          const day = shortDayOf(date);
          found.push({ time: toTicks(seconds), label: `${day === previous.day ? "" : day} ${timeOfDay(date)}`.trim() });
          previous = { seconds, day };
        }
      }
    }
    return found;
  }

  const start = ticks => moment(ticks, false);
  const end = ticks => moment(ticks, true);
  return {
    breaks: pieces.filter(piece => piece.followsBreak).map(piece => toTicks(piece.from)),
    start,
    end,
    at: end,
    period: (from, to) => `${start(from)} to ${to > from ? end(to) : start(from)}`,
    heading: what => what,
    widestMark: () => "Wed 28 May 00:00",
    marks,
  };
}

const clock = shop.calendar ? calendarClock(shop.calendar) : workingClock;
