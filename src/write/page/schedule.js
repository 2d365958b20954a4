// The plan that is on the screen, and questions about it.
// A stay is one bar: a meeting of a job on one of its machines.
// Times are ticks from data.time.origin, so that they keep their precision as JavaScript numbers.
const element = (id) => document.getElementById(id);
let data, jobs, leftOut, moves, stays, machines, rows, typicalLength;
// From the first start to the last end; and that with the set-up and the trips that lie beyond it.
let period;
let limits = { start: 0, end: 1 };
// The marks that the chart has; and the number of stays under way over the period, `all` and `placed`.
let looks, levels;

function adopt(plan) {
  ({ data, jobs, leftOut, moves, stays, machines, rows, typicalLength, period, limits, looks, levels } = plan);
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
    .filter((stay) => Math.max(stay.holdStart, start) <= Math.min(stay.holdEnd, end) && stay.holdStart < stay.holdEnd);
