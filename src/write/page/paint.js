// Colours, and the shapes that the chart is made of.
const FONT = getComputedStyle(document.body).fontFamily;
const PADLOCK = new Path2D("M0 4h8v6H0zM1 4a3 4 0 0 1 6 0H5.7a1.7 2.6 0 0 0-3.4 0z");
const ARROW = new Path2D("M0 4h4V1l5 4-5 4V6H0z");
const REPEAT = new Path2D("M0 1h3v3H0zM5 1h3v3H5zM0 6h3v3H0zM5 6h3v3H5z");
const colours = {};

function pattern(draw) {
  const tile = Object.assign(document.createElement("canvas"), { width: 6, height: 6 });
  const pen = tile.getContext("2d");
  pen.strokeStyle = pen.fillStyle = colours.hatch;
  draw(pen);
  return pen.createPattern(tile, "repeat");
}

function readColours() {
  const style = getComputedStyle(document.documentElement);
  const names = "card ink faint line grid band hatch buffer trip out out-fill placed placed-ink moved moved-ink locked locked-ink";
  for (const name of names.split(" ")) colours[name] = style.getPropertyValue(`--${name}`).trim();
  colours.closed = pattern((pen) => pen.stroke(new Path2D("M-1 7L7-1M-1 1L1-1M5 7L7 5")));
  colours.blocked = pattern((pen) => pen.fill(new Path2D("M0 0h1.5v1.5H0zM3 3h1.5v1.5H3z")));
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

function drawBar(pen, look, text, x, y, width, height, series = false) {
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
  const mark = { locked: PADLOCK, moved: ARROW }[look] ?? (series && (!text || pen.measureText(text).width + 22 < width) && REPEAT);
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

function drawArrow(pen, x, y, width) {
  const head = Math.min(width, 6);
  box(pen, "trip", x, y - 1, width - head / 2, 2);
  polygon(pen, "trip", [[x + width - head, y - 4], [x + width, y], [x + width - head, y + 4]]);
}
