// What is picked, and the controls that change it.

const ZOOM_STEP = 2;

// As a share of the view.
const MOVE_STEP = 0.25;

// Longer lists take so long to lay out that it is put off until they are in sight.
const MOST_JOBS_IN_SHORT_LISTS = 300;

const packedSchedules = byId("packed").textContent.trim().split("\n");
const gantt = new Gantt(byId("charts"), follow);
const view = gantt.view;

let schedule = await readSchedule(byId("chosen").textContent);
let pickedPoint = schedule.index;
let followedJob = null;
let matches = [];
let toPrint = "plan";

function followedRoute() {
  return followedJob === null ? null : routeOf(schedule, followedJob);
}

function shownLane() {
  return schedule.factories[byId("factory").value].lanes[byId("machine").value];
}

function markPoint() {
  for (const element of document.querySelectorAll("[data-point]")) {
    element.setAttribute("aria-current", Number(element.dataset.point) === pickedPoint);
  }

  const list = byId("list");
  const row = list.querySelector("[aria-current=true]");
  const top = row.offsetTop - list.scrollTop;
  if (top < list.querySelector("thead").offsetHeight || top + row.offsetHeight > list.clientHeight) {
    list.scrollTop = row.offsetTop - list.clientHeight / 2;
  }
}

function markJob() {
  for (const element of document.querySelectorAll("[data-job][aria-current]")) {
    element.removeAttribute("aria-current");
  }
  for (const element of document.querySelectorAll(`[data-job="${followedJob}"]`)) {
    element.setAttribute("aria-current", true);
  }

  const route = followedRoute();
  const invitation = "Click a bar or a name, or find a job, to follow it across the machines.";
  byId("followed").replaceChildren(...(route ? describeRoute(route) : [invitation]));
}

function showWorkList() {
  byId("work-list").replaceChildren(workListOf(schedule, shownLane()));
  markJob();
}

function offerFactories() {
  const select = byId("factory");
  const before = select.value;
  select.replaceChildren(...schedule.usedFactories.map(factory => new Option(factory.name, factory.index)));
  if (schedule.factories[before]?.isUsed) {
    select.value = before;
  }
}

function showLateJobs() {
  const areAllOnTime = schedule.late.length === 0;
  byId("late").hidden = areAllOnTime;
  byId("legend").querySelector(".late").hidden = areAllOnTime;
  byId("late-jobs").replaceChildren(lateJobsOf(schedule));
}

function showSchedule() {
  byId("headline").textContent = schedule.headline;
  byId("trade").textContent = schedule.trade;
  byId("saving").textContent = schedule.saving;
  byId("lateness").textContent = schedule.lateness;
  byId("avoidable").textContent = schedule.avoidable;
  byId("other-files").textContent = schedule.otherFiles;
  byId("rows").textContent = `"${schedule.rows}"`;
  byId("fastest").hidden = schedule.index === 0;
  byId("sequences").replaceChildren(...schedule.usedFactories.map(sequenceOf));
  showLateJobs();
  offerFactories();
  showWorkList();
  gantt.show(schedule, followedRoute());
  byId("schedule").dataset.shown = schedule.index;
}

async function pick(point) {
  if (!(point in packedSchedules)) {
    return;
  }

  pickedPoint = point;
  markPoint();
  const unpacked = await readSchedule(packedSchedules[point]);
  const isStillPicked = pickedPoint === point;
  if (isStillPicked) {
    schedule = unpacked;
    showSchedule();
  }
}

function follow(job) {
  followedJob = job;
  markJob();
  gantt.follow(followedRoute());
}

function followAndReveal(job) {
  followedJob = job;
  markJob();
  gantt.reveal(followedRoute());
}

function showMatch(index) {
  byId("found").textContent = `${index + 1} of ${matches.length}`;
  followAndReveal(matches[index]);
}

function search() {
  const query = byId("search").value;
  matches = findJobs(query);
  if (matches.length > 0) {
    showMatch(0);
  } else {
    byId("found").textContent = query.trim() === "" ? "" : "No such job";
    follow(null);
  }
}

function stepThroughMatches(step) {
  if (matches.length > 0) {
    showMatch((matches.indexOf(followedJob) + step + matches.length) % matches.length);
  }
}

function letGo() {
  byId("search").value = "";
  search();
}

const zoomIn = () => view.zoom(ZOOM_STEP);
const zoomOut = () => view.zoom(1 / ZOOM_STEP);
const showAll = () => view.showAll();
const moveEarlier = () => view.move(-MOVE_STEP * view.length);
const moveLater = () => view.move(MOVE_STEP * view.length);

/** What each key does, which depends on where the focus is. */
function keysFor(event) {
  if (event.target === byId("search")) {
    return { Enter: () => stepThroughMatches(event.shiftKey ? -1 : 1), Escape: letGo };
  }
  if (event.target instanceof HTMLSelectElement) {
    return {};
  }

  const isInGantt = byId("gantt").contains(event.target);
  return {
    "+": zoomIn,
    "=": zoomIn,
    "-": zoomOut,
    "0": showAll,
    "/": () => byId("search").select(),
    Escape: letGo,
    ArrowLeft: isInGantt ? moveEarlier : () => pick(pickedPoint - 1),
    ArrowRight: isInGantt ? moveLater : () => pick(pickedPoint + 1),
  };
}

function pressKey(event) {
  const belongsToBrowser = event.ctrlKey || event.metaKey || event.altKey;
  const action = keysFor(event)[event.key];
  if (action && !belongsToBrowser) {
    event.preventDefault();
    action();
  }
}

function click(event) {
  const data = event.target.closest("[data-point], [data-job], [data-print]")?.dataset ?? {};
  if (data.point) {
    pick(Number(data.point));
  } else if (data.job) {
    followAndReveal(Number(data.job));
  } else if (data.print) {
    toPrint = data.print;
    print();
  }
}

function preparePaper() {
  document.body.dataset.printing = toPrint;
  byId("paper").replaceChildren(...printedSections(toPrint, schedule, view, shownLane()));
}

function clearPaper() {
  toPrint = "plan";
  delete document.body.dataset.printing;
  byId("paper").replaceChildren();
}

document.addEventListener("click", click);
document.addEventListener("keydown", pressKey);
addEventListener("beforeprint", preparePaper);
addEventListener("afterprint", clearPaper);
byId("search").addEventListener("input", search);
byId("factory").addEventListener("change", showWorkList);
byId("machine").addEventListener("change", showWorkList);
byId("fastest").addEventListener("click", () => pick(0));
byId("zoom-in").addEventListener("click", zoomIn);
byId("zoom-out").addEventListener("click", zoomOut);
byId("zoom-all").addEventListener("click", showAll);
byId("earlier").addEventListener("click", moveEarlier);
byId("later").addEventListener("click", moveLater);

byId("machine").append(...shop.machineNames.map((_, machine) => new Option(machineName(machine), machine)));
document.querySelector("[data-print=lists]").hidden = !canPrintAll;
byId("too-many").hidden = canPrintAll;
document.body.classList.toggle("long-lists", shop.jobNames.length > MOST_JOBS_IN_SHORT_LISTS);
byId("legend").querySelector(".setup").hidden = !schedule.usedFactories[0].lanes[0].setups;
byId("legend").querySelector(".break").hidden = clock.breaks.length === 0;
byId("legend").querySelector(".emission").hidden = !shop.grid;
markPoint();
showSchedule();
