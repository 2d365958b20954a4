// Paints the chart. Only the rows and times on the screen are visited, so size costs nothing.
const OVERVIEW_HEIGHT = 44;
// Each is called with the pen once the bars are drawn.
const overlays = [];
let drawPending = false;

function outline(pen, job, colour, dashes = []) {
  pen.save();
  Object.assign(pen, { strokeStyle: colours[colour], lineWidth: 2 });
  pen.setLineDash(dashes);
  for (const stay of job.stays.filter(({ start, end }) => end >= view.start && start <= view.end)) {
    const [x, y, width, height] = barOf(stay);
    pen.strokeRect(x - 1, y - 1, width + 2, height + 2);
  }
  pen.restore();
}

// Outlines the whole of the job in hand, the jobs tied to it, and the place that it was moved from.
function drawCurrent(pen, stay) {
  const { job } = stay;
  outline(pen, job, "ink");
  for (const other of tiedTo(job)) outline(pen, other, "ink", [2, 2]);
  if (!job.moved || job.machines.includes(job.home)) return;
  const [x, y, width, height] = barOf(stay);
  const home = barOf(stay, yOf(job.home));
  const [from, to] = home[1] < y ? [home[1] + height, y] : [home[1], y + height];
  pen.save();
  Object.assign(pen, { strokeStyle: colours.ink, lineWidth: 1.5 });
  pen.setLineDash([4, 3]);
  pen.strokeRect(...home);
  pen.stroke(new Path2D(`M${x + width / 2} ${from}V${to}`));
  pen.restore();
}

function drawAxis(pen, marks) {
  box(pen, "card", 0, 0, view.width, view.top);
  box(pen, "line", 0, view.top - 1, view.width, 1);
  for (const { time, label: text } of marks.fine.filter((mark) => mark.time >= view.start)) {
    box(pen, "line", Math.round(xOf(time)), view.top - 18, 1, 18);
    label(pen, "faint", text, xOf(time) + 4, view.top - 11, view.width - xOf(time) - 4);
  }
  label(pen, "faint", zoneText(), 16, 13);
  if (view.gauge) label(pen, "faint", machines.some((machine) => machine.tightest) ? "Load" : "In use", view.left - view.gauge, view.top - 11);
  pen.font = `600 12px ${FONT}`;
  marks.coarse.forEach(({ time, label: text }, at) => {
    const x = Math.max(xOf(time), view.left) + 4;
    const next = marks.coarse[at + 1];
    const room = (next ? xOf(next.time) : view.width) - x - 6;
    if (pen.measureText(text).width <= room) label(pen, "ink", text, x, 13);
  });
}

function drawChart() {
  const pen = cleared(element("chart"), view.width, view.height);
  const marks = axisMarks(view.start, view.end, plotWidth());
  for (const weekend of marks.weekends) {
    const [x, width] = extent(...weekend);
    box(pen, "band", x, 0, width, view.height);
  }
  for (const mark of marks.fine) box(pen, "grid", Math.round(xOf(mark.time)), 0, 1, view.height);
  for (const mark of marks.coarse) box(pen, "line", Math.round(xOf(mark.time)), 0, 1, view.height);
  const first = Math.max(0, rowAt(view.top) - 1);
  const last = Math.min(rows.length - 1, rowAt(view.height));
  for (let row = first; row <= last; row++) drawRow(pen, row);
  if (view.current) drawCurrent(pen, view.current);
  for (const overlay of overlays) overlay(pen);
  box(pen, "card", 0, 0, view.left, view.height);
  box(pen, "line", view.left, 0, 1, view.height);
  for (let row = first; row <= last; row++) drawRowName(pen, row);
  if (leftOut.length) {
    const top = yOf(machines.length);
    box(pen, "line", 0, top - LANE_GAP / 2, view.width, 1);
    label(pen, "out", data.hasSchedule ? "Left out" : "In conflict", 16, Math.max(top, view.top) + Math.max(view.rowHeight / 2, 6));
  }
  drawAxis(pen, marks);
}

function drawOverview() {
  const pen = cleared(element("overview"), view.width, OVERVIEW_HEIGHT);
  const place = (time) => view.left + ((time - limits.start) / (limits.end - limits.start)) * plotWidth();
  const [left, right] = [place(period.start), place(period.end)];
  const scale = (OVERVIEW_HEIGHT - 8) / Math.max(1e-9, ...levels.all);
  const floor = OVERVIEW_HEIGHT - 2;
  const skyline = (some) => some.map((level, at) => [left + ((at + 0.5) / LEVELS) * (right - left), floor - level * scale]);
  const [top, middle] = [skyline(levels.all), skyline(levels.placed)];
  polygon(pen, "buffer", [[left, floor], ...middle, [right, floor]]);
  polygon(pen, "out", [...top, ...middle.reverse()]);
  label(pen, "faint", view.left < 110 ? "Jobs" : "Jobs under way", 16, OVERVIEW_HEIGHT / 2, view.left - 20);
  if (view.start <= period.start && view.end >= period.end) return;
  pen.strokeStyle = colours.ink;
  pen.lineWidth = 1.5;
  pen.strokeRect(place(view.start), 2, Math.max(2, place(view.end) - place(view.start)), OVERVIEW_HEIGHT - 4);
}

function draw() {
  drawPending = false;
  drawChart();
  drawOverview();
}

function redraw() {
  if (!drawPending) requestAnimationFrame(draw);
  drawPending = true;
}

function drawLegend() {
  const names = { out: data.hasSchedule ? "Left out" : "In conflict" };
  const all = ["placed", "moved", "locked", "out", "series", "buffer", "trip", "blocked", "closed"];
  const items = all.filter((look) => looks.has(look)).map((look) => {
    const swatch = document.createElement("canvas");
    const pen = cleared(swatch, 20, 14);
    if (look === "buffer") box(pen, look, 0, 4, 20, 6);
    else if (look === "closed" || look === "blocked") box(pen, look, 0, 0, 20, 14);
    else if (look === "trip") drawArrow(pen, 0, 7, 20);
    else drawBar(pen, look === "series" ? "placed" : look, "", 0, 0, 20, 14, look === "series");
    return make("li", swatch, names[look] ?? capital(look));
  });
  element("legend").replaceChildren(...items);
}
