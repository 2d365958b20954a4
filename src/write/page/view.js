// Which part of the schedule is on the screen, and where each job lies there.
const AXIS_HEIGHT = timeKind === "number" ? 28 : 42;
const LANE_GAP = 10;
const scroller = element("scroller");
const margin = (period.end - period.start) * 0.012;
const limits = { start: period.start - margin, end: period.end + margin };
const view = { ...limits, left: 0, width: 0, height: 0, rowHeight: 0, compact: false, current: null };

const plotWidth = () => view.width - view.left;
const xOf = (time) => view.left + ((time - view.start) / (view.end - view.start)) * plotWidth();
const timeAt = (x) => view.start + ((x - view.left) / plotWidth()) * (view.end - view.start);
const rowTop = (row) => row * view.rowHeight + (row >= machines.length ? LANE_GAP : 0);
const yOf = (row) => AXIS_HEIGHT + rowTop(row) - scroller.scrollTop;

function rowAt(y) {
  const offset = y - AXIS_HEIGHT + scroller.scrollTop;
  const gap = offset >= machines.length * view.rowHeight + LANE_GAP ? LANE_GAP : 0;
  return Math.floor((offset - gap) / view.rowHeight);
}

function jobAt(x, y) {
  const row = y >= AXIS_HEIGHT && x >= view.left && rows[rowAt(y)];
  if (!row) return null;
  const time = timeAt(x);
  const distance = (job) => Math.max(job.start - time, time - job.end, 0);
  const near = jobsBetween(row, timeAt(x - 3), timeAt(x + 3)).filter((job) => job.end >= timeAt(x - 3));
  const instant = near.find((job) => job.start === job.end);
  return instant || near.sort((a, b) => distance(a) - distance(b))[0] || null;
}

function showTimes(start, length) {
  const whole = limits.end - limits.start;
  const least = Math.max(timeKind === "date" ? 3 * ticksPerUnit : 4, whole * 1e-12);
  const kept = Math.min(whole, Math.max(length, least));
  view.start = Math.max(limits.start, Math.min(start + (length - kept) / 2, limits.end - kept));
  view.end = view.start + kept;
  redraw();
}

function zoom(factor, about = (view.start + view.end) / 2) {
  showTimes(about - (about - view.start) / factor, (view.end - view.start) / factor);
}

function pan(pixels) {
  showTimes(timeAt(view.left + pixels), view.end - view.start);
}

function revealRow(row) {
  const top = rowTop(row);
  const least = top + view.rowHeight + AXIS_HEIGHT - view.height;
  scroller.scrollTop = Math.min(top, Math.max(scroller.scrollTop, least));
}

function reveal(job) {
  const tooSmall = job.end > job.start && xOf(job.end) - xOf(job.start) < 3;
  const length = tooSmall ? (job.end - job.start) * 25 : view.end - view.start;
  if (tooSmall || job.start < view.start || job.end > view.end)
    showTimes(job.start - Math.max(length - (job.end - job.start), length / 5) / 2, length);
  revealRow(job.row);
}

// A long plan opens on its busiest stretch, at a scale where a typical job can be told apart.
function showOpeningTimes() {
  const lengths = Float64Array.from(shown, (job) => job.end - job.start).sort();
  const typical = lengths[lengths.length >> 1];
  if (shown.length < 500 || !typical || xOf(typical) - xOf(0) >= 8) return;
  const levels = load(shown, 100);
  const peak = (levels.indexOf(Math.max(...levels)) + 0.5) / 100;
  const length = (typical * plotWidth()) / 44;
  showTimes(period.start + peak * (period.end - period.start) - length / 2, length);
}

function layOut() {
  const room = Math.max(260, innerHeight - 250) - AXIS_HEIGHT - LANE_GAP;
  const fitted = room / Math.max(rows.length, 1);
  view.rowHeight = Math.min(36, view.compact ? Math.max(fitted, 1) : Math.max(Math.floor(fitted), 20));
  const whole = Math.ceil(AXIS_HEIGHT + rows.length * view.rowHeight + LANE_GAP);
  view.height = Math.min(whole, room + AXIS_HEIGHT + LANE_GAP + 1);
  element("rows").style.height = `${whole}px`;
  scroller.style.height = `${view.height}px`;
  element("compact").hidden = fitted >= 20;
  view.width = scroller.clientWidth;
  const longest = machines.reduce((most, machine) => Math.max(most, machine.name.length), 7);
  view.left = Math.round(Math.min(view.width * 0.35, 260, longest * 7.2 + 100));
}
