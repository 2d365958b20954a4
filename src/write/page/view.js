// Which part of the schedule is on the screen, and where each job lies there.
const LANE_GAP = 10;
const scroller = element("scroller");
// `spare` is the height of the window that the chart leaves to the rest of the page.
const view = { ...limits, top: 0, left: 0, gauge: 0, width: 0, height: 0, rowHeight: 0, spare: 250, compact: false, current: null };

const plotWidth = () => view.width - view.left;
const xOf = (time) => view.left + ((time - view.start) / (view.end - view.start)) * plotWidth();
const timeAt = (x) => view.start + ((x - view.left) / plotWidth()) * (view.end - view.start);
const rowTop = (row) => row * view.rowHeight + (row >= machines.length ? LANE_GAP : 0);
const yOf = (row) => view.top + rowTop(row) - scroller.scrollTop;

function rowAt(y) {
  const offset = y - view.top + scroller.scrollTop;
  const gap = offset >= machines.length * view.rowHeight + LANE_GAP ? LANE_GAP : 0;
  return Math.floor((offset - gap) / view.rowHeight);
}

const rowUnder = (x, y) => y >= view.top && x >= view.left && rows[rowAt(y)];

function stayAt(x, y) {
  const row = rowUnder(x, y);
  if (!row) return null;
  const [from, time, to] = [timeAt(x - 3), timeAt(x), timeAt(x + 3)];
  const distance = (stay) => Math.max(stay.start - time, time - stay.end, 0);
  const near = staysBetween(row, from, to).filter((stay) => stay.end >= from && stay.start <= to);
  const instant = near.find((stay) => stay.start === stay.end);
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
  const least = top + view.rowHeight + view.top - view.height;
  scroller.scrollTop = Math.min(top, Math.max(scroller.scrollTop, least));
}

function reveal(stay) {
  const tooSmall = stay.end > stay.start && xOf(stay.end) - xOf(stay.start) < 3;
  const length = tooSmall ? (stay.end - stay.start) * 25 : view.end - view.start;
  if (tooSmall || stay.start < view.start || stay.end > view.end)
    showTimes(stay.start - Math.max(length - (stay.end - stay.start), length / 5) / 2, length);
  revealRow(stay.row);
}

// A long plan opens where the most jobs start, at a scale where a typical job can be told apart.
function showOpeningTimes() {
  const isLong = stays.length >= 500 || looks.has("series");
  if (!isLong || !typicalLength || xOf(typicalLength) - xOf(0) >= 8) return;
  const length = (typicalLength * plotWidth()) / 48;
  let [busiest, most, past] = [0, 0, 0];
  stays.forEach(({ start }, first) => {
    while (past < stays.length && stays[past].start <= start + 0.9 * length) past++;
    if (past - first > most) [busiest, most] = [start, past - first];
  });
  showTimes(busiest - 0.03 * length, length);
}

function layOut() {
  view.top = timeKind === "number" ? 28 : 42;
  const room = Math.max(260, innerHeight - view.spare) - view.top - LANE_GAP;
  const fitted = room / Math.max(rows.length, 1);
  view.rowHeight = Math.min(36, view.compact ? Math.max(fitted, 1) : Math.max(Math.floor(fitted), 20));
  const whole = Math.ceil(view.top + rows.length * view.rowHeight + LANE_GAP);
  view.height = Math.min(whole, room + view.top + LANE_GAP + 1);
  element("rows").style.height = `${whole}px`;
  scroller.style.height = `${view.height}px`;
  element("compact").hidden = fitted >= 20;
  view.width = scroller.clientWidth;
  const longest = machines.reduce((most, machine) => Math.max(most, machine.name.length), 7);
  const load = machines.reduce((most, machine) => Math.max(most, loadText(machine).length), 4);
  view.gauge = view.width < 520 ? 0 : 46 + Math.min(load, 16) * 6.5;
  view.left = Math.round(Math.min(view.width * 0.35, 188 + view.gauge, longest * 7.2 + 28 + view.gauge));
}
