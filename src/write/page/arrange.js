// Arranges the data as the chart's rows: one for each machine, then lanes of jobs left out.
// All that must visit every job is done here, by generators that pause often and touch nothing that
// is on the screen. So a page can stay alive while it arranges a large plan.
const MOST_LANES = 40;
const BATCH = 500;
const LEVELS = 1000;

function* each(items, visit) {
  for (let at = 0; at < items.length; at++) {
    visit(items[at], at);
    if (at % BATCH === BATCH - 1) yield;
  }
}

function makeJob([id, machine, start, end, startText, endText, weight, state, home, from, reason, ...carried], index, rules) {
  const [locked, moved] = [state.includes("l"), state.includes("m")];
  const job = {
    index, id, machine, start, end, startText, endText, weight, home, from, reason, carried, locked, moved,
    required: state.includes("r"),
    conflicts: state.includes("c"),
    endless: state.includes("e"),
    look: machine < 0 ? "out" : locked ? "locked" : moved ? "moved" : "placed",
    words: "",
    matches: true,
    machines: machine >= 0 ? [machine] : [],
    needed: 1,
    before: 0,
    after: 0,
    stays: [],
  };
  return Object.assign(job, rules);
}

function addStays({ stays, looks }, job) {
  const meetings = job.meetings ?? [[job.start, job.end]];
  for (const row of job.machine >= 0 ? job.machines : [-1])
    meetings.forEach(([start, end], meeting) => {
      const stay = { job, start, end, meeting, row, place: 0, holdStart: start - job.before, holdEnd: end + job.after };
      job.stays.push(stay);
      stays.push(stay);
    });
  looks.add(job.look);
  if (job.meetings) looks.add("series");
  if (job.before || job.after) looks.add("buffer");
}

// The complement of a machine's working windows.
function offDuty(windows) {
  const edges = [-Infinity, ...windows.flat(), Infinity];
  return windows.length ? [0, ...windows].map((_, at) => edges.slice(2 * at, 2 * at + 2)) : [];
}

// Closures and time off duty may overlap; merged, both their starts and their ends ascend.
function merged(spans) {
  const result = [];
  for (const [start, end] of spans.sort((a, b) => a[0] - b[0])) {
    const last = result[result.length - 1];
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else result.push([start, end]);
  }
  return result;
}

const makeRow = (machine) => ({ buffer: 0, blocks: [], limits: [], trips: [], closed: [], stays: [], reach: [], lead: 0, busy: 0, jobCount: 0, ...machine });

function addMachine({ machines, rows, looks }, given) {
  const machine = makeRow({ ...given, closed: merged([...given.closures, ...offDuty(given.windows)]) });
  machines.push(machine);
  rows.push(machine);
  const has = { buffer: machine.buffer, trip: machine.trips.length, blocked: machine.blocks.length, closed: machine.closed.length };
  for (const look in has) if (has[look]) looks.add(look);
}

// The last lane takes whatever the others cannot, so stays may overlap there.
function laneFor({ machines, rows }, stay) {
  for (let at = machines.length; at < rows.length; at++) if (rows[at].stays.at(-1).end <= stay.start) return at;
  if (rows.length < machines.length + MOST_LANES) rows.push(makeRow({ lane: true }));
  return rows.length - 1;
}

// Stays come in the order of their starts.
function seat(plan, stay) {
  if (stay.row < 0) stay.row = laneFor(plan, stay);
  const { period, limits } = plan;
  const row = plan.rows[stay.row];
  period.end = Math.max(period.end, stay.end);
  limits.start = Math.min(limits.start, stay.holdStart);
  limits.end = Math.max(limits.end, stay.holdEnd);
  // Without travel, a job of length zero that has no buffers of its own holds nothing.
  if (stay.holdEnd > stay.holdStart || row.trips.length) stay.holdEnd += row.buffer;
  stay.place = row.stays.push(stay) - 1;
  row.reach.push(Math.max(row.reach.at(-1) ?? -Infinity, stay.holdEnd));
  row.lead = Math.max(row.lead, stay.job.before);
  row.busy += stay.end - stay.start;
  if (stay.meeting === 0) row.jobCount++;
}

function openTime(machine, period) {
  let open = 0;
  let from = period.start;
  for (const [start, end] of machine.closed) {
    open += Math.max(0, Math.min(start, period.end) - from);
    from = Math.max(from, end);
  }
  return open + Math.max(0, period.end - from);
}

function measureMachine({ period, limits }, machine) {
  const share = (limit) => (limit.most ? limit.used / limit.most : 1);
  machine.use = machine.busy && machine.busy / openTime(machine, period);
  machine.tightest = machine.limits.reduce((best, limit) => (share(limit) > share(best) ? limit : best), machine.limits[0]);
  machine.load = machine.tightest ? share(machine.tightest) : machine.use;
  limits.start = Math.min(limits.start, machine.trips[0]?.start ?? Infinity);
  limits.end = Math.max(limits.end, machine.trips.at(-1)?.end ?? -Infinity);
}

// The mean number of `some` stays under way in each of LEVELS equal parts of the period.
function* levelsOf(some, period) {
  const steps = new Float64Array(LEVELS + 2);
  const add = (time, change) => {
    const at = ((time - period.start) / (period.end - period.start)) * LEVELS;
    const part = Math.floor(at);
    steps[part] += change * (1 - (at - part));
    steps[part + 1] += change * (at - part);
  };
  yield* each(some, (stay) => (add(stay.start, 1), add(stay.end, -1)));
  let level = 0;
  return Array.from(steps.subarray(0, LEVELS), (step) => (level += step));
}

// Gives what `showPlan` takes; schedule.js says what each part is.
function* arrange(given) {
  const plan = { data: given, jobs: [], leftOut: [], moves: [], stays: [], machines: [], rows: [], looks: new Set() };
  yield* each(given.machines, (machine) => addMachine(plan, machine));
  yield* each(given.jobs, (fields, index) => {
    const job = makeJob(fields, index, given.rules?.[index]);
    const isOut = given.hasSchedule ? job.machine < 0 : job.conflicts;
    const names = job.machines.map((machine) => plan.machines[machine].name).join(", ");
    job.words = [job.id, names, job.sameMachine, job.allOrNone, ...job.carried].join("\n").toLowerCase();
    plan.jobs.push(job);
    if (isOut) plan.leftOut.push(job);
    if (job.moved) plan.moves.push(job);
    if (isOut || job.machine >= 0) addStays(plan, job);
  });
  const start = plan.stays.sort((a, b) => a.start - b.start || a.end - b.end)[0]?.start ?? 0;
  yield;
  Object.assign(plan, { period: { start, end: start + 1 }, limits: { start, end: start + 1 } });
  yield* each(plan.stays, (stay) => seat(plan, stay));
  yield* each(plan.machines, (machine) => measureMachine(plan, machine));
  const margin = (plan.limits.end - plan.limits.start) * 0.012;
  const limits = { start: plan.limits.start - margin, end: plan.limits.end + margin };
  const placed = plan.stays.filter((stay) => stay.row < plan.machines.length);
  const levels = { all: yield* levelsOf(plan.stays, plan.period), placed: yield* levelsOf(placed, plan.period) };
  const lengths = new Float64Array(plan.stays.length);
  yield* each(plan.stays, (stay, at) => (lengths[at] = stay.end - stay.start));
  return { ...plan, limits, levels, typicalLength: lengths.sort()[lengths.length >> 1] };
}
