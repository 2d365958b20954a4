// What there is to say of a job, a machine or a trip, as pairs of a name and a value.

// Groups thousands without passing through a float, so exact figures stay exact.
const grouped = (number) => String(number).replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const percent = (share) => `${Math.round(100 * share)}%`;

const namesOf = (indexes) => indexes.map((index) => machines[index].name).join(", ");

function limitText({ kind, used, most }, joint) {
  if (kind === "jobs") return used + joint + most;
  return hoursText(used) + joint + hoursText(most) + (timeKind === "number" ? "" : " h");
}

// Beside a machine's name: its tightest limit, or else the share of its time that is in use.
function loadText(machine) {
  const limit = machine.tightest;
  return limit ? limitText(limit, "/") + (limit.kind === "jobs" ? " jobs" : "") : percent(machine.use);
}

function placeFacts({ startPlace, endPlace }) {
  return startPlace === endPlace ? [["Place", startPlace]] : [["Starts at", startPlace], ["Ends at", endPlace]];
}

function jobFacts({ job, start, end, meeting }) {
  const times = job.meetings
    ? [["Series", `${job.meetings.length} meetings`], [`Meeting ${meeting + 1}`, job.meetings[meeting][2]]]
    : [["Start", job.startText], ["End", job.endText]];
  const home = job.machine < 0 ? machines[job.home]?.name : job.needed > 1 ? "these machines" : "this machine";
  return [
    [job.needed > 1 ? `${job.needed} machines` : "Machine", namesOf(job.machines) || "none"],
    ...times,
    ["Length", job.startText && !job.endless && lengthText(end - start)],
    ["Buffer before", job.before && lengthText(job.before)],
    ["Buffer after", job.after && lengthText(job.after)],
    ...placeFacts(job),
    ["Weight", grouped(job.weight)],
    ["Moved from", job.from],
    ["Rule", job.locked ? `locked to ${home}` : job.required && "required"],
    ["Same machine", job.sameMachine],
    ["All or none", job.allOrNone],
    ["Reason", job.reason],
    ...job.carried.map((cell, at) => [data.carried[at], cell]).filter(([name]) => !(job.startPlace && /^(start |end )?place$/i.test(name))),
  ];
}

function machineFacts(machine) {
  const limitName = ({ kind, period: each }) => capital(kind) + (each ? ` in its fullest ${each}` : "");
  const balances = data.objectives.some((objective) => objective.name === "balance");
  return [
    ...machine.limits.map((limit) => [limitName(limit), limitText(limit, " of ")]),
    ["Time in jobs", balances && machine.busy && lengthText(machine.busy)],
    ["Tags", machine.tags.join(", ")],
    ["Capacity", machine.capacity],
    ["Cost", machine.cost !== "1" && machine.cost],
    ["Buffer", machine.buffer && lengthText(machine.buffer)],
    ["Blocks", blockersOf(machine).slice(0, 20).map((other) => other.name).join(", ")],
    ...placeFacts(machine),
    ["Trips", machine.trips.length && grouped(machine.trips.length)],
  ];
}

const tripFacts = (trip) => [["From", trip.from], ["To", trip.to], ["Takes", lengthText(trip.end - trip.start)], ["Cost", grouped(trip.cost)]];
