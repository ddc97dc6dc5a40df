// Unpacks a point of the front, as PageData.Point wrote it. All that the model decides is in the data.

const IDLE = "i";
const OFF = "o";

/** One machine's work in one factory. Wait k lies before position k, and the last wait after all work. */
class Lane {
  constructor(factory, machine, delays, waits, setups) {
    this.factory = factory;
    this.machine = machine;
    this.waits = waits;
    this.setups = setups;
    this.starts = new Float64Array(factory.jobs.length);
    this.ends = new Float64Array(factory.jobs.length);

    const before = factory.lanes[machine - 1];
    const times = shop.times[machine];
    let machineFree = 0;
    for (let position = 0; position < factory.jobs.length; position++) {
      const jobFree = before ? before.ends[position] : 0;
      this.starts[position] = Math.max(jobFree, machineFree) + (position < delays.length ? delays[position] : 0);
      machineFree = this.starts[position] + times[factory.jobs[position]];
      this.ends[position] = machineFree;
    }
  }

  waitStart(wait) {
    return wait === 0 ? 0 : this.ends[wait - 1];
  }

  waitEnd(wait) {
    return wait < this.starts.length ? this.setupStart(wait) : this.factory.end;
  }

  /** A setup ends when the work starts. Where there is none, both are the same. */
  setupStart(position) {
    return this.starts[position] - (this.setups?.[position] ?? 0);
  }

  /** A job is late when it leaves its last machine. */
  isLate(position) {
    return this.machine === machineCount - 1 && this.factory.tardiness.has(this.factory.jobs[position]);
  }

  /** The first position whose work ends after this time; the number of jobs if there is none. */
  firstEndingAfter(time) {
    return firstIndex(this.ends.length, position => this.ends[position] > time);
  }
}

class Factory {
  constructor(index, { jobs, delays, waits, setups }, tardiness) {
    this.index = index;
    this.name = `Factory ${index + 1}`;
    this.jobs = jobs;
    this.tardiness = tardiness;
    this.lanes = [];
    for (const machine of waits.keys()) {
      this.lanes.push(new Lane(this, machine, delays[machine], waits[machine], setups?.[machine]));
    }
    this.isUsed = jobs.length > 0;
    this.end = this.isUsed ? this.lanes.at(-1).ends.at(-1) : 0;
  }

  get title() {
    if (!this.isUsed) {
      return `${this.name}: no jobs, so it stays closed and emits nothing`;
    }
    return `${this.name}: ${counted(this.jobs.length, "job")}, done at ${clock.at(this.end)}`;
  }
}

async function readSchedule(text) {
  const point = await unpack(text);
  const tardiness = new Map(point.late);
  const factories = point.factories.map((factory, index) => new Factory(index, factory, tardiness));
  return { ...point, factories, usedFactories: factories.filter(factory => factory.isUsed) };
}

/** Where a job is in a schedule, and when it begins and ends. */
function routeOf(schedule, job) {
  const factory = schedule.factories.find(each => each.jobs.includes(job));
  const position = factory.jobs.indexOf(job);
  const start = factory.lanes[0].starts[position];
  const end = factory.lanes.at(-1).ends[position];
  return { job, factory, position, start, end };
}
