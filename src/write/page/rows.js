// Paints one row of the chart: its closed and blocked time, buffers, trips, bars, name and load.

const pixelOf = (time) => Math.round(Math.max(view.left - 3, Math.min(xOf(time), view.width + 3)));

// The part of a span that is on the screen, as [x, width].
const extent = (start, end) => [pixelOf(start), Math.max(0, pixelOf(end) - pixelOf(start))];

function barWidth({ start, end }) {
  const width = pixelOf(end) - pixelOf(start);
  return start === end ? 3 : Math.max(1, width - (width > 3 ? 1 : 0));
}

function barOf(stay, y = yOf(stay.row)) {
  const padding = view.rowHeight >= 28 ? 5 : view.rowHeight >= 12 ? 2 : view.rowHeight >= 4 ? 0.5 : 0;
  return [pixelOf(stay.start), y + padding, barWidth(stay), view.rowHeight - 2 * padding];
}

// Neighbours too small to tell apart become one bar, which keeps a crowded chart quick.
function barsOf(visible, y) {
  const bars = [];
  let run = null;
  for (const stay of visible) {
    const x = pixelOf(stay.start);
    const width = barWidth(stay);
    const tiny = stay.end > stay.start && (width < 5 || view.rowHeight < 5);
    const alike = run && run.stay.job.look === stay.job.look && run.stay.job.matches === stay.job.matches;
    if (tiny && alike && x <= run.bar[0] + run.bar[2] + 1) {
      run.bar[2] = Math.max(run.bar[2], x + width - run.bar[0]);
    } else if (stay.end >= view.start) {
      bars.push({ stay, bar: barOf(stay, y), tiny });
      run = tiny ? bars[bars.length - 1] : null;
    }
  }
  return bars;
}

function drawIdleTime(pen, row, y) {
  const shade = (colour, start, end) => {
    const [x, width] = extent(start, end);
    box(pen, colour, x, y, width, view.rowHeight);
  };
  for (let at = firstWhere(row.closed, (span) => span[1] > view.start); row.closed[at]?.[0] < view.end; at++)
    shade("closed", ...row.closed[at]);
  for (const stay of blockingBetween(row, view.start, view.end)) shade("blocked", stay.holdStart, stay.holdEnd);
}

function drawBuffers(pen, stay, y) {
  for (const [start, end] of [[stay.holdStart, stay.start], [stay.end, stay.holdEnd]]) {
    const [x, width] = extent(start, end);
    if (width) box(pen, "buffer", x - 1, y + view.rowHeight * 0.36, width + 1, view.rowHeight * 0.28);
  }
}

function drawRow(pen, index) {
  const row = rows[index];
  const y = yOf(index);
  if (view.rowHeight >= 12 && !row.lane) box(pen, "grid", 0, y + view.rowHeight - 0.5, view.width, 1);
  drawIdleTime(pen, row, y);
  const visible = staysBetween(row, view.start, view.end);
  for (const stay of visible)
    if (!row.lane && stay.job.matches && (row.buffer || stay.job.before || stay.job.after)) drawBuffers(pen, stay, y);
  for (const trip of view.rowHeight >= 8 ? tripsBetween(row, view.start, view.end) : []) {
    const [x, width] = extent(trip.start, trip.end);
    drawArrow(pen, x, y + view.rowHeight / 2, width);
  }
  for (const { stay: { job }, bar, tiny } of barsOf(visible, y)) {
    pen.globalAlpha = job.matches ? 1 : 0.18;
    if (tiny) box(pen, job.look, ...bar);
    else drawBar(pen, job.look, job.id, ...bar, Boolean(job.meetings));
  }
  pen.globalAlpha = 1;
}

function drawRowName(pen, index) {
  const row = rows[index];
  const y = yOf(index) + view.rowHeight / 2;
  const stride = Math.ceil(14 / view.rowHeight);
  if (row.lane) return;
  if (index % stride === stride >> 1)
    label(pen, row.stays.length ? "ink" : "faint", row.name, 16, y, view.left - view.gauge - 18);
  if (!view.gauge) return;
  const thickness = Math.min(5, view.rowHeight * 0.7);
  box(pen, "grid", view.left - view.gauge, y - thickness / 2, 26, thickness);
  box(pen, "placed", view.left - view.gauge, y - thickness / 2, 26 * row.load, thickness);
  if (row.tightest) box(pen, "ink", view.left - view.gauge + 26, y - thickness, 1.5, 2 * thickness);
  pen.textAlign = "right";
  if (view.rowHeight >= 14) label(pen, "faint", loadText(row), view.left - 8, y, view.gauge - 36);
  pen.textAlign = "left";
}
