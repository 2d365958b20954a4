// Paints the chart. Only the rows and times on the screen are visited, so size costs nothing.
const OVERVIEW_HEIGHT = 44;
const FONT = getComputedStyle(document.body).fontFamily;
const PADLOCK = new Path2D("M0 4h8v6H0zM1 4a3 4 0 0 1 6 0H5.7a1.7 2.6 0 0 0-3.4 0z");
const ARROW = new Path2D("M0 4h4V1l5 4-5 4V6H0z");
const colours = {};
let overviewLevels = { count: 0 };
let drawPending = false;

function readColours() {
  const style = getComputedStyle(document.documentElement);
  const names = "card ink faint line grid band hatch buffer out out-fill placed placed-ink moved moved-ink locked locked-ink";
  for (const name of names.split(" ")) colours[name] = style.getPropertyValue(`--${name}`).trim();
  const tile = document.createElement("canvas");
  tile.width = tile.height = 6;
  const pen = tile.getContext("2d");
  pen.strokeStyle = colours.hatch;
  pen.stroke(new Path2D("M-1 7L7-1M-1 1L1-1M5 7L7 5"));
  colours.closed = pen.createPattern(tile, "repeat");
}

function cleared(canvas, width, height) {
  const [wide, high] = [width, height].map((size) => Math.round(size * devicePixelRatio));
  if (canvas.width !== wide || canvas.height !== high) Object.assign(canvas, { width: wide, height: high });
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  const pen = canvas.getContext("2d");
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.textBaseline = "middle";
  pen.font = `12px ${FONT}`;
  box(pen, "card", 0, 0, width, height);
  return pen;
}

function box(pen, colour, x, y, width, height) {
  pen.fillStyle = colours[colour];
  pen.fillRect(x, y, width, height);
}

function polygon(pen, colour, points) {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
  pen.fillStyle = colours[colour];
  pen.fill();
}

// Shortens the text to fit `room`, and leaves it out if too little of it would remain.
function label(pen, colour, text, x, y, room = Infinity) {
  let fitted = text.slice(0, 200);
  const width = pen.measureText(fitted).width;
  if (width > room) {
    const letters = [...fitted];
    const kept = Math.floor((letters.length * (room - 12)) / width);
    if (kept < 4) return;
    fitted = `${letters.slice(0, kept).join("")}…`;
  }
  pen.fillStyle = colours[colour];
  pen.fillText(fitted, x, y);
}

const lookOf = (job) => (job.machine < 0 ? "out" : job.locked ? "locked" : job.moved ? "moved" : "placed");

function drawBar(pen, look, text, x, y, width, height) {
  const ink = look === "out" ? "out" : `${look}-ink`;
  if (width < 5 || height < 8) return box(pen, look, x, y, width, height);
  pen.beginPath();
  if (look === "out") pen.roundRect(x + 0.5, y + 0.5, width - 1, height - 1, 3);
  else pen.roundRect(x, y, width, height, 3);
  pen.fillStyle = colours[look === "out" ? "out-fill" : look];
  pen.fill();
  pen.strokeStyle = colours.out;
  if (look === "out") pen.stroke();
  if (height < 12) return;
  const mark = { locked: PADLOCK, moved: ARROW }[look];
  let inset = Math.min(5, width / 8);
  if (mark && width >= 12) {
    pen.save();
    pen.translate(x + inset, y + height / 2 - 5);
    pen.fillStyle = colours[ink];
    pen.fill(mark);
    pen.restore();
    inset += 12;
  }
  if (width - inset > 10) label(pen, ink, text, x + inset, y + height / 2 + 0.5, width - inset - 2);
}

// The part of a span that is on the screen, as [x, width].
function extent(start, end) {
  const [from, to] = [Math.max(xOf(start), view.left - 3), Math.min(xOf(end), view.width + 3)];
  return [Math.round(from), Math.max(0, Math.round(to) - Math.round(from))];
}

function barOf(job, row = job.row) {
  const [x, width] = extent(job.start, job.end);
  const padding = view.rowHeight >= 28 ? 5 : view.rowHeight >= 12 ? 2 : view.rowHeight >= 4 ? 0.5 : 0;
  const drawn = job.start === job.end ? 3 : Math.max(1, width - (width > 3 ? 1 : 0));
  return [x, yOf(row) + padding, drawn, view.rowHeight - 2 * padding];
}

// Neighbours too small to tell apart become one bar, which keeps a crowded chart quick.
function barsOf(visible) {
  const bars = [];
  let run = null;
  for (const job of visible) {
    const bar = barOf(job);
    const tiny = job.end > job.start && (bar[2] < 5 || bar[3] < 4);
    const alike = run && lookOf(run.job) === lookOf(job) && run.job.matches === job.matches;
    if (tiny && alike && bar[0] <= run.bar[0] + run.bar[2] + 1) {
      run.bar[2] = Math.max(run.bar[2], bar[0] + bar[2] - run.bar[0]);
    } else if (job.end >= view.start) {
      bars.push({ job, bar, tiny });
      run = tiny ? bars[bars.length - 1] : null;
    }
  }
  return bars;
}

function drawRow(pen, index) {
  const row = rows[index];
  const y = yOf(index);
  if (view.rowHeight >= 12 && !row.lane) box(pen, "grid", 0, y + view.rowHeight - 0.5, view.width, 1);
  for (let at = firstWhere(row.closed, (span) => span[1] > view.start); row.closed[at]?.[0] < view.end; at++) {
    const [x, width] = extent(...row.closed[at]);
    box(pen, "closed", x, y, width, view.rowHeight);
  }
  const visible = jobsBetween(row, view.start, view.end);
  for (const job of row.buffer ? visible : []) {
    const [x, width] = extent(job.end, job.end + row.buffer);
    if (width && job.matches && job.end > job.start)
      box(pen, "buffer", x - 1, y + view.rowHeight * 0.36, width + 1, view.rowHeight * 0.28);
  }
  for (const { job, bar, tiny } of barsOf(visible)) {
    pen.globalAlpha = job.matches ? 1 : 0.18;
    if (tiny) box(pen, lookOf(job), ...bar);
    else drawBar(pen, lookOf(job), job.id, ...bar);
  }
  pen.globalAlpha = 1;
}

// Outlines the job in hand, and the place that it was moved from.
function drawCurrent(pen, job) {
  const [x, y, width, height] = barOf(job);
  pen.save();
  pen.strokeStyle = colours.ink;
  pen.lineWidth = 2;
  pen.strokeRect(x - 1, y - 1, width + 2, height + 2);
  if (job.moved) {
    const home = barOf(job, job.home);
    pen.lineWidth = 1.5;
    pen.setLineDash([4, 3]);
    pen.strokeRect(...home);
    const [from, to] = home[1] < y ? [home[1] + height, y] : [home[1], y + height];
    pen.stroke(new Path2D(`M${x + width / 2} ${from}V${to}`));
  }
  pen.restore();
}

function drawRowName(pen, index) {
  const row = rows[index];
  const y = yOf(index) + view.rowHeight / 2;
  const stride = Math.ceil(14 / view.rowHeight);
  if (row.lane) return;
  if (index % stride === stride >> 1)
    label(pen, row.jobs.length ? "ink" : "faint", row.name, 16, y, view.left - 90);
  const thickness = Math.min(5, view.rowHeight * 0.7);
  box(pen, "grid", view.left - 72, y - thickness / 2, 26, thickness);
  box(pen, "placed", view.left - 72, y - thickness / 2, 26 * row.use, thickness);
  pen.textAlign = "right";
  if (view.rowHeight >= 14) label(pen, "faint", `${Math.round(100 * row.use)}%`, view.left - 8, y);
  pen.textAlign = "left";
}

function drawAxis(pen, marks) {
  box(pen, "card", 0, 0, view.width, AXIS_HEIGHT);
  box(pen, "line", 0, AXIS_HEIGHT - 1, view.width, 1);
  for (const { time, label: text } of marks.fine.filter((mark) => mark.time >= view.start)) {
    box(pen, "line", Math.round(xOf(time)), AXIS_HEIGHT - 18, 1, 18);
    label(pen, "faint", text, xOf(time) + 4, AXIS_HEIGHT - 11, view.width - xOf(time) - 4);
  }
  label(pen, "faint", zoneText(), 16, 13);
  label(pen, "faint", "In use", view.left - 72, AXIS_HEIGHT - 11);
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
  const first = Math.max(0, rowAt(AXIS_HEIGHT) - 1);
  const last = Math.min(rows.length - 1, rowAt(view.height));
  for (let row = first; row <= last; row++) drawRow(pen, row);
  if (view.current) drawCurrent(pen, view.current);
  box(pen, "card", 0, 0, view.left, view.height);
  box(pen, "line", view.left, 0, 1, view.height);
  for (let row = first; row <= last; row++) drawRowName(pen, row);
  if (leftOut.length) {
    const top = yOf(machines.length);
    box(pen, "line", 0, top - LANE_GAP / 2, view.width, 1);
    label(pen, "out", data.hasSchedule ? "Left out" : "In conflict", 16, Math.max(top, AXIS_HEIGHT) + Math.max(view.rowHeight / 2, 6));
  }
  drawAxis(pen, marks);
}

function drawOverview() {
  const pen = cleared(element("overview"), view.width, OVERVIEW_HEIGHT);
  const place = (time) => view.left + ((time - limits.start) / (limits.end - limits.start)) * plotWidth();
  const count = Math.max(1, Math.round(place(period.end) - place(period.start)));
  if (overviewLevels.count !== count) overviewLevels = { count, placed: load(placed, count), all: load(shown, count) };
  const scale = (OVERVIEW_HEIGHT - 8) / Math.max(1e-9, ...overviewLevels.all);
  const left = Math.round(place(period.start));
  const floor = OVERVIEW_HEIGHT - 2;
  const outline = (levels) => levels.map((level, at) => [left + at + 0.5, floor - level * scale]);
  const [top, middle] = [outline(overviewLevels.all), outline(overviewLevels.placed)];
  polygon(pen, "buffer", [[left, floor], ...middle, [left + count, floor]]);
  polygon(pen, "out", [...top, ...middle.reverse()]);
  label(pen, "faint", "Jobs under way", 16, OVERVIEW_HEIGHT / 2, view.left - 20);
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
  const has = (look) => shown.some((job) => lookOf(job) === look);
  const entries = [
    ["placed", "Placed", has("placed")],
    ["moved", "Moved", has("moved")],
    ["locked", "Locked", has("locked")],
    ["out", data.hasSchedule ? "Left out" : "In conflict", has("out")],
    ["buffer", "Buffer", machines.some((machine) => machine.buffer)],
    ["closed", "Closed", machines.some((machine) => machine.closed.length)],
  ];
  const items = entries.filter((entry) => entry[2]).map(([look, name]) => {
    const swatch = document.createElement("canvas");
    const pen = cleared(swatch, 20, 14);
    if (look === "buffer") box(pen, look, 0, 4, 20, 6);
    else if (look === "closed") box(pen, look, 0, 0, 20, 14);
    else drawBar(pen, look, "", 0, 0, 20, 14);
    return make("li", swatch, name);
  });
  element("legend").replaceChildren(...items);
}
