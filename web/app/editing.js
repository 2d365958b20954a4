// Choosing and dragging jobs on the chart.
const LEAST_DRAG = 5;
const hand = { chosen: null, held: null, sent: null, conflict: [] };
const canEdit = () => Boolean(state.plan?.data.hasSchedule && state.reading.rowJobs);
const canMove = (job) => job.machine >= 0 || job.needed === 1;

function setConflict(some) {
  hand.conflict = some;
  if (some.length) reveal(some[0].stays[0]);
  if (state.plan && ui.view === "plan") redraw();
}

function choose(stay) {
  hand.chosen = stay;
  element("chosen").hidden = !stay;
  element("advice").hidden = Boolean(stay);
  redraw();
  if (!stay) return;
  const { job } = stay;
  const others = machines.map(({ name }, at) => new Option(`→ ${name}`, at)).filter((_, at) => !job.machines.includes(at));
  element("chosen-name").textContent = job.id;
  element("target").replaceChildren();
  for (const option of others) element("target").append(option);
  element("move").hidden = element("target").hidden = !others.length || !canMove(job);
  element("move").textContent = job.machine < 0 ? "Place there" : "Move there";
  Object.assign(element("lock"), { textContent: job.locked ? "Unlock" : "Lock here", hidden: job.machine < 0 });
  Object.assign(element("require"), { textContent: job.required ? "Make optional" : "Require", hidden: job.locked });
}

function drawHand(pen) {
  if (hand.chosen) outline(pen, hand.chosen.job, "ink");
  for (const job of hand.conflict) outline(pen, job, "out");
  // A job that was dropped stays there while the search runs.
  const { job, from, to } = hand.held ?? hand.sent ?? {};
  if (!machines[to]) return;
  pen.globalAlpha = 0.15;
  box(pen, "placed", 0, yOf(to), view.width, view.rowHeight);
  pen.globalAlpha = 0.85;
  for (const stay of job.stays) if (stay.row === from || job.machine < 0) drawBar(pen, "locked", job.id, ...barOf(stay, yOf(to)));
  pen.globalAlpha = 1;
}

// These three come before the chart's own handlers. A finger scrolls, so it only chooses.
function onGrab(event) {
  if (event.target !== chart || event.button || !canEdit()) return;
  const stay = stayAt(event.offsetX, event.offsetY);
  choose(stay);
  if (stay && event.pointerType !== "touch" && !pending && canMove(stay.job)) hand.held = { job: stay.job, from: stay.row, y: event.clientY, to: -1 };
}

function onCarry(event) {
  const { held } = hand;
  if (!held) return;
  event.stopPropagation();
  if (held.to < 0 && Math.abs(event.clientY - held.y) < LEAST_DRAG) return;
  const y = Math.max(view.top, Math.min(event.offsetY, view.height - 1));
  scroller.scrollTop += (event.offsetY - y) / 2;
  held.to = rowAt(y);
  setCurrent(null);
  redraw();
}

function onRelease(event) {
  const { job, from, to } = hand.held ?? {};
  hand.held = null;
  if (!job) return;
  redraw();
  if (event.type === "pointerup" && machines[to] && !job.machines.includes(to)) moveJob(job, from, to);
}

function onChartKey(event) {
  if (event.key === "Escape") {
    hand.held = null;
    choose(null);
  } else if (["Enter", " "].includes(event.key) && view.current && canEdit()) {
    event.preventDefault();
    choose(view.current);
    element("chosen").querySelector("select:not([hidden]), button:not([hidden])").focus();
  }
}

// Back to the chart, so that the keyboard goes on from the job that it changed.
function onChosen(action) {
  return () => {
    action(hand.chosen.job, hand.chosen.row, Number(element("target").value));
    view.current = hand.chosen;
    chart.focus({ preventScroll: true });
  };
}

function renderPlan() {
  const { plan } = state;
  element("edits").hidden = !canEdit();
  if (plan.data === data) return refresh();
  const [old, hadFocus] = [hand.chosen, document.activeElement === chart];
  showPlan(ui.arranged, ui.keepsView);
  const again = ui.keepsView && old && jobs[old.job.index]?.stays[old.meeting];
  choose(again || null);
  if (again && hadFocus) view.current = again;
  ui.keepsView = true;
}

function wireEditing() {
  view.spare = 370;
  overlays.push(drawHand);
  scroller.parentElement.prepend(element("edits"));
  scroller.addEventListener("pointerdown", onGrab, true);
  scroller.addEventListener("pointermove", onCarry, true);
  scroller.addEventListener("pointerup", onRelease, true);
  scroller.addEventListener("pointercancel", onRelease, true);
  chart.addEventListener("keydown", onChartKey);
  for (const list of ["left-out", "moves"])
    element(list).querySelector("tbody").onclick = (event) => event.target.closest("button") && canEdit() && choose(view.current);
  const [advice, hint] = matchMedia("(pointer: coarse)").matches ? HOW_TO.finger : HOW_TO.mouse;
  element("advice").textContent = advice;
  element("hint").textContent = hint;
  element("move").onclick = onChosen(moveJob);
  element("lock").onclick = onChosen(lockJob);
  element("require").onclick = onChosen(requireJob);
  element("add").onclick = openRequestForm;
  element("close").onclick = openClosureForm;
  element("form-cancel").onclick = () => element("form").close();
}
