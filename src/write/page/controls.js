// Pointer, keyboard and search.
const chart = element("chart");
let matches = [];
let drag = null;

function setCurrent(stay) {
  if (stay !== view.current) redraw();
  view.current = stay;
  element("details").hidden = true;
}

function goTo(stay) {
  reveal(stay);
  setCurrent(stay);
  const [x, y, width, height] = barOf(stay);
  showDetails(stay.job.id, jobFacts(stay), x + Math.min(width / 2, 40), y + height - 10);
}

function goToFromTable(stay) {
  chart.scrollIntoView({ block: "nearest" });
  chart.focus();
  goTo(stay);
}

function describeGap(row, x, y) {
  const [trip] = tripsBetween(row, timeAt(x - 3), timeAt(x + 3));
  const blocking = blockingBetween(row, timeAt(x), timeAt(x));
  if (trip) showDetails("Trip", tripFacts(trip), x, y);
  else if (blocking.length) showDetails(`${row.name} is blocked`, blocking.map((stay) => [`by ${rows[stay.row].name}`, stay.job.id]), x, y);
}

function hover(x, y) {
  const stay = stayAt(x, y);
  const machine = x < view.left && y >= view.top && machines[rowAt(y)];
  setCurrent(stay);
  if (stay) showDetails(stay.job.id, jobFacts(stay), x, y);
  else if (rowUnder(x, y)) describeGap(rowUnder(x, y), x, y);
  if (!machine) return;
  const use = [["Jobs", grouped(machine.jobCount)], ["In use", percent(machine.use)]];
  showDetails(machine.name, [...use, ...machineFacts(machine)], x, y);
}

// The stay nearest in time on the next row, up or down, that has any.
function neighbour(stay, direction) {
  let row = stay.row + direction;
  while (rows[row] && !rows[row].stays.length) row += direction;
  if (!rows[row]) return stay;
  const distance = (other) => Math.abs(other.start + other.end - stay.start - stay.end);
  return rows[row].stays.reduce((best, other) => (distance(other) < distance(best) ? other : best));
}

function firstOnScreen() {
  const below = rows.slice(Math.max(0, rowAt(view.top + 1)));
  const within = (row) => staysBetween(row, view.start, view.end)[0];
  const row = below.find(within);
  return row ? within(row) : stays[0];
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const stay = view.current;
  const along = stay ? rows[stay.row].stays : [];
  const steps = {
    ArrowLeft: () => along[stay.place - 1],
    ArrowRight: () => along[stay.place + 1],
    ArrowUp: () => neighbour(stay, -1),
    ArrowDown: () => neighbour(stay, 1),
    ",": () => stay.job.stays.at(stay.job.stays.indexOf(stay) - 1),
    ".": () => stay.job.stays[(stay.job.stays.indexOf(stay) + 1) % stay.job.stays.length],
    Home: () => along[0],
    End: () => along[along.length - 1],
  };
  const factor = { "+": 1.6, "=": 1.6, "-": 1 / 1.6 }[event.key];
  if (steps[event.key] && stays.length) goTo(stay ? steps[event.key]() || stay : firstOnScreen());
  else if (factor) zoom(factor, stay ? (stay.start + stay.end) / 2 : undefined);
  else if (event.key === "0") showTimes(limits.start, limits.end - limits.start);
  else if (event.key === "Escape") setCurrent(null);
  else return;
  event.preventDefault();
}

function onWheel(event) {
  const scale = event.deltaMode ? 30 : 1;
  if (event.ctrlKey || event.metaKey) zoom(Math.exp(-event.deltaY * scale * 0.004), timeAt(event.offsetX));
  else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) pan((event.deltaX || event.deltaY) * scale);
  else return;
  setCurrent(null);
  event.preventDefault();
}

function onPointerMove(event) {
  if (!drag) return hover(event.offsetX, event.offsetY);
  pan(drag.x - event.clientX);
  scroller.scrollTop += drag.y - event.clientY;
  drag = { x: event.clientX, y: event.clientY };
  setCurrent(null);
}

function onOverview(event) {
  if (!event.buttons) return;
  const time = limits.start + ((event.offsetX - view.left) / plotWidth()) * (limits.end - limits.start);
  showTimes(time - (view.end - view.start) / 2, view.end - view.start);
}

function findMatches() {
  const wanted = element("search").value.trim().toLowerCase();
  for (const job of jobs) job.matches = job.words.includes(wanted);
  const exact = (stay) => stay.job.id.toLowerCase() === wanted;
  const stands = (stay) => stay.job.matches && stay === stay.job.stays[0];
  matches = wanted ? stays.filter(stands).sort((a, b) => exact(b) - exact(a)) : [];
  const advice = matches.length ? "; Enter goes to the next" : "";
  element("found").textContent = wanted && `${grouped(matches.length)} found${advice}`;
  setCurrent(null);
  redraw();
}

function goToMachine(machine) {
  chart.scrollIntoView({ block: "nearest" });
  revealRow(machines.indexOf(machine));
  if (machine.stays.length) goToFromTable(machine.stays[0]);
}

// Each fills one of the tables below the chart.
const goToJob = (job) => goToFromTable(job.stays[0]);
const JOB_LISTS = [() => writeMoves(goToJob), () => writeLeftOut(goToJob)];
const LISTS = [...JOB_LISTS, () => writeMachines(goToMachine)];

function onSearchKey(event) {
  if (event.key !== "Enter" || !matches.length) return;
  const at = matches.indexOf(view.current);
  goTo(matches.at(event.shiftKey ? Math.max(at, 0) - 1 : (at + 1) % matches.length));
}

function refresh(paint = draw) {
  readColours();
  layOut();
  drawLegend();
  paint();
}

function toggleCompact() {
  view.compact = !view.compact;
  element("compact").setAttribute("aria-pressed", view.compact);
  refresh();
}

chart.onkeydown = onKey;
chart.onpointermove = onPointerMove;
chart.onpointerdown = (event) => {
  drag = { x: event.clientX, y: event.clientY };
  chart.setPointerCapture(event.pointerId);
  hover(event.offsetX, event.offsetY);
};
chart.onpointerup = chart.onpointercancel = () => (drag = null);
chart.onpointerleave = (event) => event.pointerType === "mouse" && setCurrent(null);
chart.onfocus = () => !view.current && !drag && stays.length && goTo(firstOnScreen());
chart.onblur = () => setCurrent(null);
chart.ondblclick = (event) => zoom(2.5, timeAt(event.offsetX));
chart.addEventListener("wheel", onWheel, { passive: false });
scroller.onscroll = redraw;
element("overview").onpointerdown = element("overview").onpointermove = onOverview;
element("zoom-in").onclick = () => zoom(2);
element("zoom-out").onclick = () => zoom(0.5);
element("whole").onclick = () => showTimes(limits.start, limits.end - limits.start);
element("compact").onclick = toggleCompact;
element("search").oninput = () => {
  findMatches();
  for (const write of JOB_LISTS) write();
};
element("search").onkeydown = onSearchKey;
onresize = matchMedia("(prefers-color-scheme: dark)").onchange = () => scroller.clientWidth && refresh();

// All but the lists. With `keepView`, the times on the screen stay there.
function showPlan(plan, keepView = false) {
  const { time } = plan.data;
  const whole = view.start <= limits.start && view.end >= limits.end;
  const [start, length] = [view.start + firstTick - time.origin, view.end - view.start];
  const keeps = keepView && !whole && time.ticksPerUnit === ticksPerUnit;
  setTimeScale(time);
  adopt(plan);
  Object.assign(view, limits);
  writeHeader();
  findMatches();
  layOut();
  if (keeps) showTimes(start, length);
  else if (!keepView) showOpeningTimes();
  refresh(redraw);
}
