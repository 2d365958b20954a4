// The data, arranged as the chart's rows: one for each machine, then lanes of jobs left out.
// A stay is one bar: a meeting of a job on one of its machines.
// Times are ticks from data.time.origin, so that they keep their precision as JavaScript numbers.
const element = (id) => document.getElementById(id);
const MOST_LANES = 40;
let data, jobs, leftOut, stays, machines, rows, period;

const byStart = (a, b) => a.start - b.start || a.end - b.end;
const holdStart = (stay) => stay.start - stay.job.before;

// Without travel, a job of length zero that has no buffers of its own holds nothing.
function holdEnd(stay) {
  const [row, end] = [rows[stay.row], stay.end + stay.job.after];
  return end > holdStart(stay) || row.trips?.length ? end + row.buffer : end;
}

function makeJob([id, machine, start, end, startText, endText, weight, state, home, from, reason, ...carried], index) {
  const job = {
    index, id, machine, start, end, startText, endText, weight, home, from, reason, carried,
    required: state.includes("r"),
    locked: state.includes("l"),
    moved: state.includes("m"),
    conflicts: state.includes("c"),
    endless: state.includes("e"),
    matches: true,
    machines: machine >= 0 ? [machine] : [],
    needed: 1,
    before: 0,
    after: 0,
    stays: [],
  };
  return Object.assign(job, data.rules?.[index]);
}

function makeStays(job) {
  const meetings = job.meetings ?? [[job.start, job.end]];
  for (const row of job.machine >= 0 ? job.machines : [-1])
    meetings.forEach(([start, end], meeting) => job.stays.push({ job, start, end, meeting, row, place: 0 }));
  return job.stays;
}

// The complement of a machine's working windows.
function offDuty(windows) {
  const edges = [-Infinity, ...windows.flat(), Infinity];
  return windows.length ? [0, ...windows].map((_, at) => edges.slice(2 * at, 2 * at + 2)) : [];
}

function openTime(machine) {
  let open = 0;
  let from = period.start;
  for (const [start, end] of machine.closed) {
    open += Math.max(0, Math.min(start, period.end) - from);
    from = Math.max(from, end);
  }
  return open + Math.max(0, period.end - from);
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

const makeRow = (machine) => ({ buffer: 0, blocks: [], limits: [], trips: [], closed: [], stays: [], ...machine });

// The last lane takes whatever the others cannot, so stays may overlap there.
function laneFor(stay) {
  for (let at = machines.length; at < rows.length; at++) if (rows[at].stays.at(-1).end <= stay.start) return at;
  if (rows.length < machines.length + MOST_LANES) rows.push(makeRow({ lane: true }));
  return rows.length - 1;
}

function measureRow(row) {
  let reach = -Infinity;
  row.reach = row.stays.map((stay) => (reach = Math.max(reach, holdEnd(stay))));
  row.lead = row.stays.reduce((most, stay) => Math.max(most, stay.job.before), 0);
  if (row.lane) return;
  row.jobCount = new Set(row.stays.map((stay) => stay.job)).size;
  row.busy = row.stays.reduce((sum, stay) => sum + stay.end - stay.start, 0);
  row.use = row.busy && row.busy / openTime(row);
  const share = (limit) => (limit.most ? limit.used / limit.most : 1);
  row.tightest = row.limits.reduce((best, limit) => (share(limit) > share(best) ? limit : best), row.limits[0]);
  row.load = row.tightest ? share(row.tightest) : row.use;
}

function arrange(given) {
  data = given;
  jobs = data.jobs.map(makeJob);
  leftOut = jobs.filter((job) => (data.hasSchedule ? job.machine < 0 : job.conflicts));
  stays = [...jobs.filter((job) => job.machine >= 0), ...leftOut].flatMap(makeStays).sort(byStart);
  const start = stays.length ? stays[0].start : 0;
  period = { start, end: stays.reduce((end, stay) => Math.max(end, stay.end), start + 1) };
  machines = data.machines.map((machine) => makeRow({ ...machine, closed: merged([...machine.closures, ...offDuty(machine.windows)]) }));
  rows = [...machines];
  for (const stay of stays) {
    if (stay.row < 0) stay.row = laneFor(stay);
    stay.place = rows[stay.row].stays.push(stay) - 1;
  }
  rows.forEach(measureRow);
}

// The machines whose holds may not overlap this one's.
const blockersOf = (machine) =>
  machine.blocks.flatMap(([first, count]) => machines.slice(first, first + count)).filter((other) => other !== machine);

// The other jobs that share a label with this one.
const tiedTo = (job) =>
  job.sameMachine || job.allOrNone
    ? jobs.filter((other) => other !== job && ["sameMachine", "allOrNone"].some((tie) => job[tie] && job[tie] === other[tie]))
    : [];

// The first index for which `isPast` holds, given that it holds for all later ones.
function firstWhere(items, isPast) {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isPast(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

// All whose holds touch that time, and perhaps some beside it.
function staysBetween(row, start, end) {
  const first = firstWhere(row.reach, (reach) => reach >= start);
  return row.stays.slice(first, firstWhere(row.stays, (stay) => stay.start - row.lead > end));
}

const tripsBetween = (row, start, end) =>
  row.trips.slice(firstWhere(row.trips, (trip) => trip.end >= start), firstWhere(row.trips, (trip) => trip.start > end));

// The stays on other machines that keep this one idle at some of that time.
const blockingBetween = (row, start, end) =>
  blockersOf(row)
    .flatMap((other) => staysBetween(other, start, end))
    .filter((stay) => Math.max(holdStart(stay), start) <= Math.min(holdEnd(stay), end) && holdStart(stay) < holdEnd(stay));

// The mean number of `some` stays under way in each of `count` equal parts of the period.
function load(some, count) {
  const steps = new Float64Array(count + 2);
  const add = (time, change) => {
    const at = ((time - period.start) / (period.end - period.start)) * count;
    const part = Math.floor(at);
    steps[part] += change * (1 - (at - part));
    steps[part + 1] += change * (at - part);
  };
  for (const stay of some) {
    add(stay.start, 1);
    add(stay.end, -1);
  }
  let level = 0;
  return Array.from(steps.subarray(0, count), (step) => (level += step));
}
